#include "production/identical/shortlist.h"

#include <math.h>
#include <string.h>

/* The share of what the best plan of a lower load costs more, that is not held against its like. */
#define EXCUSED 0.8

Shortlist lots_shortlist_new(int width)
{
    int slots = 1;
    while (slots < 4 * width)
        slots *= 2;
    return (Shortlist){width,    NEW(Offer, 2 * (size_t)width), 0, INFINITY, NEW(int, slots),
                       slots - 1};
}

static void clear_slots(Shortlist *list)
{
    memset(list->slots, 0, (list->slot_mask + 1) * sizeof *list->slots);
}

void lots_shortlist_renew(Shortlist *list, const Standing *held, int count, double drift,
                          double price)
{
    double low = INFINITY, high = -INFINITY, least[SHORTLIST_BANDS + 1];
    for (int i = 0; i < count; i++) {
        low = min_double(low, held[i].load - drift);
        high = max_double(high, held[i].load + drift);
    }
    list->least_load = low;
    list->bands_per_load = SHORTLIST_BANDS / max_double(high - low, drift);
    for (int band = 0; band <= SHORTLIST_BANDS; band++)
        least[band] = INFINITY;
    for (int i = 0; i < count; i++) {
        int band = (int)lround((held[i].load - low) * list->bands_per_load);
        least[band] = min_double(least[band], held[i].cost);
    }
    for (int band = 1; band <= SHORTLIST_BANDS; band++)
        least[band] = min_double(least[band], least[band - 1]);
    for (int band = SHORTLIST_BANDS - 1; band >= 0; band--)
        least[band] = min_double(least[band], least[band + 1] + price / list->bands_per_load);
    for (int band = 0; band <= SHORTLIST_BANDS; band++)
        list->handicaps[band] = EXCUSED * (least[0] - least[band]);
    list->count = 0;
    list->cutoff = INFINITY;
    clear_slots(list);
}

static int *slot_of(const Shortlist *list, uint64_t mark)
{
    int at = (int)(mark & list->slot_mask);
    while (list->slots[at] && list->offers[list->slots[at] - 1].mark != mark)
        at = (at + 1) & list->slot_mask;
    return &list->slots[at];
}

/* Hoare's FIND: no offer before `last` ranks above it, and none after it below. */
static void partition(Offer *offers, int count, int last)
{
    for (int low = 0, high = count - 1; low < high;) {
        double pivot = offers[last].rank;
        int left = low, right = high;
        while (left <= right) {
            while (offers[left].rank < pivot)
                left++;
            while (offers[right].rank > pivot)
                right--;
            if (left <= right) {
                Offer moved = offers[left];
                offers[left++] = offers[right];
                offers[right--] = moved;
            }
        }
        low = right < last ? left : low;
        high = last < left ? right : high;
    }
}

void lots_shortlist_trim(Shortlist *list)
{
    if (list->count <= list->width)
        return;
    partition(list->offers, list->count, list->width - 1);
    list->count = list->width;
    list->cutoff = list->offers[list->width - 1].rank;
    clear_slots(list);
    for (int i = 0; i < list->count; i++)
        *slot_of(list, list->offers[i].mark) = i + 1;
}

void lots_shortlist_add(Shortlist *list, Standing standing, Choice choice)
{
    Offer offer = {shortlist_rank(list, standing.cost, standing.load), standing.mark, choice};
    if (offer.rank >= list->cutoff)
        return;
    int *slot = slot_of(list, offer.mark);
    if (*slot == 0)
        *slot = ++list->count;
    else if (list->offers[*slot - 1].rank <= offer.rank)
        return;
    list->offers[*slot - 1] = offer;
    if (list->count == 2 * list->width)
        lots_shortlist_trim(list);
}
