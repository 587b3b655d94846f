#include "fish/reduce/batches.h"

#include "common/compare.h"
#include "common/random.h"
#include "common/sort.h"
#include "fish/amounts.h"
#include "fish/matches.h"

/* Equal for arrivals with the same links, legs and need of storage; 0 for one without links. */
static uint64_t *sign_arrivals(const FishNetwork *network)
{
    uint64_t *signatures = NEW(uint64_t, network->batch_count);
    for (int arc = 0; arc < network->arc_count; arc++) {
        FishNights nights = network->arcs[arc].nights;
        uint64_t stored_from = nights.first < nights.end ? (uint64_t)nights.first + 1 : 0;
        Random mixer = {stored_from << 32 | (uint64_t)network->arcs[arc].link};
        mixer.state = random_bits(&mixer) + (uint64_t)network->arcs[arc].leg;
        signatures[network->arcs[arc].batch] += random_bits(&mixer);
        host_poll();
    }
    return signatures;
}

static int compare_signatures(const void *a, const void *b, const void *context)
{
    const uint64_t *signatures = context;
    return COMPARE(signatures[*(const int *)a], signatures[*(const int *)b]);
}

static int compare_ages(const FishProblem *problem, int first, int second)
{
    const FishArrival *a = &problem->arrivals[first], *b = &problem->arrivals[second];
    int by_expiry = COMPARE(problem->lots[a->lot].expires, problem->lots[b->lot].expires);
    return by_expiry ? by_expiry : COMPARE(a->day, b->day);
}

static int days_to_centre(const FishProblem *problem, int index)
{
    const FishArrival *arrival = &problem->arrivals[index];
    return arrival->at_dc ? 0 : problem->plants[problem->lots[arrival->lot].plant].lead_days;
}

static int compare_leaving(const void *left, const void *right, const void *problem)
{
    int a = *(const int *)left, b = *(const int *)right, by_age = compare_ages(problem, a, b);
    return by_age ? by_age : COMPARE(days_to_centre(problem, a), days_to_centre(problem, b));
}

/* Keeps the arcs of the arrivals that stand for a batch. */
static void renumber_arcs(FishNetwork *network, const int *batch_led_by)
{
    int kept = 0;
    for (FishTrip *trip = network->trips; trip < network->trips + network->trip_count; trip++) {
        trip->first_arc = kept;
        for (int l = trip->first_link; l < trip->first_link + trip->link_count; l++) {
            FishLink *link = &network->links[l];
            int first = link->first_arc, end = first + link->arc_count;
            link->first_arc = kept;
            for (int arc = first; arc < end; arc++)
                if (batch_led_by[network->arcs[arc].batch] >= 0)
                    network->arcs[kept++] =
                        (FishArc){batch_led_by[network->arcs[arc].batch], l, network->arcs[arc].leg,
                                  network->arcs[arc].nights};
            link->arc_count = kept - link->first_arc;
            host_poll();
        }
        trip->arc_count = kept - trip->first_arc;
    }
    network->arc_count = kept;
}

void fish_merge_batches(FishNetwork *network)
{
    uint64_t *signatures = sign_arrivals(network);
    int *members = NEW(int, network->batch_count), *batch_led_by = NEW(int, network->batch_count);
    int member_count = 0, count = 0;
    for (int i = 0; i < network->batch_count; i++) {
        batch_led_by[i] = -1;
        if (signatures[i] != 0)
            members[member_count++] = i;
    }
    sort_items(members, member_count, sizeof *members, compare_leaving, network->problem);
    network->freshness = NEW(int, network->batch_count);
    for (int i = 1; i < member_count; i++)
        network->freshness[members[i]] =
            network->freshness[members[i - 1]] +
            (compare_ages(network->problem, members[i - 1], members[i]) != 0);
    sort_items(members, member_count, sizeof *members, compare_signatures, signatures);
    FishBatch *merged = NEW(FishBatch, member_count);
    for (int i = 0; i < member_count; i++) {
        const FishBatch *member = &network->batches[members[i]];
        if (i == 0 || signatures[members[i - 1]] != signatures[members[i]]) {
            batch_led_by[members[i]] = count;
            merged[count++] = (FishBatch){.first_member = i};
        }
        merged[count - 1].boxes += member->boxes;
        merged[count - 1].member_count++;
    }
    renumber_arcs(network, batch_led_by);
    host_free(network->batches);
    host_free(batch_led_by);
    host_free(signatures);
    network->batches = merged;
    network->batch_count = count;
    network->members = members;
}

/* How far a batch has been handed out. */
typedef struct {
    int member;
    int64_t used;
} Cursor;

/* Until the days are known, a delivery holds its leg in place of its day. */
static void hand_out(const FishNetwork *network, FishPick pick, Cursor *cursor, FishPlan *plan,
                     int *days)
{
    const FishProblem *problem = network->problem;
    const FishBatch *batch = &network->batches[network->arcs[pick.arc].batch];
    const FishTrip *trip = fish_trip_of(network, pick.arc);
    const FishOrder *order = &problem->orders[trip->order];
    int index = network->arcs[pick.arc].leg;
    const FishLeg *leg = &network->legs[index];
    FishRoute route = order->internal_plant != FISH_BLANK ? FISH_INTERNAL
                      : leg->plant == FISH_CENTRE         ? FISH_DC
                                                          : FISH_DIRECT;
    for (int64_t wanted = pick.boxes; wanted > 0 && cursor->member < batch->member_count;) {
        const FishArrival *arrival =
            &problem->arrivals[network->members[batch->first_member + cursor->member]];
        int64_t boxes = fish_min(wanted, arrival->boxes - cursor->used);
        plan->deliveries[plan->count++] =
            (FishDelivery){trip->order, arrival->lot, index, route, boxes};
        days[index] =
            leg->promised
                ? leg->day
                : max_int(days[index], fish_dispatch_day(problem, order, leg->plant, arrival));
        wanted -= boxes;
        cursor->used += boxes;
        if (cursor->used == arrival->boxes)
            *cursor = (Cursor){cursor->member + 1, 0};
    }
}

static int compare_earliest_first(const void *left, const void *right, const void *context)
{
    const FishNetwork *network = context;
    const FishLeg *a = &network->legs[network->arcs[((const FishPick *)left)->arc].leg];
    const FishLeg *b = &network->legs[network->arcs[((const FishPick *)right)->arc].leg];
    return a->first_day != b->first_day ? COMPARE(a->first_day, b->first_day)
                                        : COMPARE(a->day, b->day);
}

FishPlan fish_network_plan(const FishNetwork *network, const FishPick *picks, int count)
{
    const FishProblem *problem = network->problem;
    FishPlan plan = {NEW(FishDelivery, count + problem->arrival_count), 0};
    Cursor *cursors = NEW(Cursor, network->batch_count);
    int *days = NEW(int, network->leg_count);
    FishPick *sorted = NEW(FishPick, count);
    for (int i = 0; i < count; i++)
        sorted[i] = picks[i];
    sort_items(sorted, count, sizeof *sorted, compare_earliest_first, network);
    for (int i = 0; i < count; i++) {
        host_poll();
        hand_out(network, sorted[i], &cursors[network->arcs[sorted[i].arc].batch], &plan, days);
    }
    for (int i = 0; i < plan.count; i++)
        plan.deliveries[i].day = days[plan.deliveries[i].day];
    fish_plan_sort(&plan);
    host_free(cursors);
    host_free(days);
    host_free(sorted);
    return plan;
}
