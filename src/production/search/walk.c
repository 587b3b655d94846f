#include "production/search/walk.h"

#include "production/search/moves/moves.h"
#include "production/search/state/cost.h"
#include "production/search/state/edit.h"

#define STEPS_OF_A_MOVE 8
/* A rise of more temperatures than this is never accepted, so it needs no logarithm. */
#define STEEPEST_RISE 16

typedef bool (*Move)(Search *);

void search_walk(Search *search, int moves, double temperature)
{
    const struct {
        Move move;
        int share;
    } MOVES[] = {
        {move_between_runs, TUNE(W0, 25)}, {move_split_run, TUNE(W1, 12)},
        {move_whole_run, TUNE(W2, 14)},    {move_merge_run, TUNE(W3, 5)},
        {move_trade_time, TUNE(W4, 8)},    {move_resize_run, TUNE(W5, 7)},
        {move_add_run, TUNE(W6, 3)},       {move_reorder, TUNE(W7, 10)},
        {move_link_periods, TUNE(W8, 4)},  {move_set_up_early, TUNE(W9, 1)},
        {move_stretch, TUNE(W10, 5)},      {move_swap_stretches, TUNE(W11, 6)},
    };
    Move lottery[400];
    int tickets = 0;
    for (int i = 0; i < LENGTH_OF(MOVES); i++)
        for (int share = 0; share < MOVES[i].share; share++)
            lottery[tickets++] = MOVES[i].move;

    search->steps += (int64_t)moves * STEPS_OF_A_MOVE;
    search->moves += moves;
    while (moves > 0) {
        /* Moves of one kind in a row let the processor foresee their branches. */
        Move move = lottery[random_below(&search->random, tickets)];
        host_poll();
        for (int i = 0; i < TUNE(BATCH, 8); i++, moves--) {
            double rise = INFINITY;
            if (move(search)) {
                edit_join_runs(search);
                rise = search_price_trial(search);
            }
            if (rise <= 0 || (rise < STEEPEST_RISE * temperature &&
                              rise < -temperature * logf(1 - (float)random_unit(&search->random))))
                search_keep(search);
            else
                search_undo(search);
        }
    }
}
