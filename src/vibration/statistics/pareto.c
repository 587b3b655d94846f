/*
 * In lexicographic order a point comes after all that dominate it, and is no better than any
 * earlier point on the first criterion. So its rank follows from the highest rank given so far to a
 * point that is no worse on the other criteria, which a k-d tree on those criteria finds.
 */
#include "vibration/statistics/pareto.h"

#include "common/compare.h"
#include "common/random.h"
#include "common/sort.h"
#include "host/host.h"

/* The subtree of nodes[low … high - 1] has its root in the middle. */
typedef struct {
    int point;
    int rank;         /* 0 until the point's turn has come */
    int subtree_rank; /* the highest in the subtree */
} Node;

typedef struct {
    const double *values;
    int count, criteria;
    Node *nodes;
    Random random;
    size_t steps;
} Tree;

static void count_step(Tree *tree)
{
    host_poll_at(tree->steps++);
}

static const double *values_of(const Tree *tree, int point)
{
    return tree->values + (size_t)point * tree->criteria;
}

static int compare_points(const void *a, const void *b, const void *context)
{
    const Tree *tree = context;
    const double *first = values_of(tree, *(const int *)a);
    const double *second = values_of(tree, *(const int *)b);
    for (int c = 0; c < tree->criteria; c++)
        if (first[c] != second[c])
            return COMPARE(first[c], second[c]);
    return 0;
}

/* Levels of the tree split by each criterion but the first in turn, if there is another. */
static int next_criterion(const Tree *tree, int criterion)
{
    return criterion + 1 < tree->criteria ? criterion + 1 : min_int(1, tree->criteria - 1);
}

static double key_at(const Tree *tree, int node, int criterion)
{
    return values_of(tree, tree->nodes[node].point)[criterion];
}

/* Hoare's selection: no key before `middle` is greater than its key, and none after it is less. */
static void split_at(Tree *tree, int low, int high, int middle, int criterion)
{
    for (high--; low < high;) {
        double pivot = key_at(tree, random_between(&tree->random, low, high), criterion);
        int left = low, right = high;
        while (left <= right) {
            count_step(tree);
            if (key_at(tree, left, criterion) < pivot) {
                left++;
            } else if (key_at(tree, right, criterion) > pivot) {
                right--;
            } else {
                Node node = tree->nodes[left];
                tree->nodes[left++] = tree->nodes[right];
                tree->nodes[right--] = node;
            }
        }
        if (right < middle)
            low = left;
        if (left > middle)
            high = right;
    }
}

static void build(Tree *tree, int low, int high, int criterion)
{
    if (high - low < 2)
        return;
    int middle = (low + high) / 2;
    split_at(tree, low, high, middle, criterion);
    build(tree, low, middle, next_criterion(tree, criterion));
    build(tree, middle + 1, high, next_criterion(tree, criterion));
}

static bool is_no_worse(const Tree *tree, const double *values, const double *than)
{
    for (int c = 1; c < tree->criteria; c++)
        if (values[c] > than[c])
            return false;
    return true;
}

/* The highest rank of a point in the subtree that is no worse than `target`, if above `best`. */
static int highest_rank(Tree *tree, int low, int high, int criterion, const double *target,
                        int best)
{
    for (; low < high; high = (low + high) / 2) {
        count_step(tree);
        int middle = (low + high) / 2;
        const Node *node = &tree->nodes[middle];
        if (node->subtree_rank <= best)
            break;
        const double *values = values_of(tree, node->point);
        bool reaches_right = values[criterion] <= target[criterion];
        criterion = next_criterion(tree, criterion);
        if (!reaches_right)
            continue;
        if (node->rank > best && is_no_worse(tree, values, target))
            best = node->rank;
        /* Higher ranks lie to the right, and finding them first prunes the left. */
        best = highest_rank(tree, middle + 1, high, criterion, target, best);
    }
    return best;
}

static void record_rank(Tree *tree, int place, int rank)
{
    tree->nodes[place].rank = rank;
    for (int low = 0, high = tree->count, middle = -1; middle != place;) {
        middle = (low + high) / 2;
        tree->nodes[middle].subtree_rank = max_int(tree->nodes[middle].subtree_rank, rank);
        if (place < middle)
            high = middle;
        else
            low = middle + 1;
    }
}

int *vibration_pareto_ranks(const double *values, int count, int criteria)
{
    Tree tree = {values, count, criteria, NEW(Node, count), random_from_seed(0), 0};
    int *order = NEW(int, count), *places = NEW(int, count), *ranks = NEW(int, count);
    for (int i = 0; i < count; i++) {
        count_step(&tree);
        order[i] = tree.nodes[i].point = i;
    }
    sort_items(order, count, sizeof *order, compare_points, &tree);
    int root_criterion = next_criterion(&tree, 0);
    build(&tree, 0, count, root_criterion);
    for (int i = 0; i < count; i++) {
        count_step(&tree);
        places[tree.nodes[i].point] = i;
    }

    for (int i = 0; i < count; i++) {
        count_step(&tree);
        int point = order[i];
        if (i > 0 && compare_points(&order[i - 1], &point, &tree) == 0) {
            ranks[point] = ranks[order[i - 1]]; /* equal points do not dominate each other */
            continue;
        }
        ranks[point] =
            1 + highest_rank(&tree, 0, count, root_criterion, values_of(&tree, point), 0);
        record_rank(&tree, places[point], ranks[point]);
    }
    return ranks;
}
