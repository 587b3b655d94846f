/* A binary heap with the greatest key on top, at items[0]. */
#ifndef DMMS_PRODUCTION_IDENTICAL_SHOP_HEAP_H
#define DMMS_PRODUCTION_IDENTICAL_SHOP_HEAP_H

#include "host/host.h"

typedef struct {
    double key, value;
} HeapItem;

typedef struct {
    HeapItem *items;
    int count;
} Heap;

static inline Heap heap_new(int most_items)
{
    return (Heap){host_alloc_unzeroed(most_items + 1, sizeof(HeapItem)), 0};
}

static inline void heap_push(Heap *heap, HeapItem item)
{
    int at = heap->count++;
    for (; at > 0 && heap->items[(at - 1) / 2].key < item.key; at = (at - 1) / 2)
        heap->items[at] = heap->items[(at - 1) / 2];
    heap->items[at] = item;
}

static inline void heap_pop(Heap *heap)
{
    HeapItem *items = heap->items, last = items[--heap->count];
    int at = 0;
    for (int child = 1; child < heap->count; child = 2 * at + 1) {
        child += items[child + 1].key > items[child].key;
        if (items[child].key <= last.key)
            break;
        items[at] = items[child];
        at = child;
    }
    items[at] = last;
}

#endif
