/* Follows the runs on standard input with one controller, and prints all that it says.
 * A run is its length and then its events. drive.py prints the same. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static int number(void) {
    int n;
    if (scanf("%d", &n) != 1) exit(3);
    return n;
}

#define DRIVE(p, EVENTS)                                                             \
    static void p##_drive(void) {                                                    \
        if (p##_event_name(-1) || p##_event_name(EVENTS)) exit(4);                   \
        for (int e = 0; e < EVENTS; e++) printf("%s\n", p##_event_name(e));          \
        for (int runs = number(); runs > 0; runs--) {                                \
            p##_t s, copy;                                                           \
            memset(&s, 0xa5, sizeof s);                                              \
            p##_init(&s);                                                            \
            for (int left = number();; left--) {                                     \
                printf("%ld %d ", p##_rank(&s), p##_done(&s));                       \
                for (int e = -1; e <= 2 * EVENTS; e++) {                             \
                    memcpy(&copy, &s, sizeof s);                                     \
                    bool enabled = p##_enabled(&s, e), taken = p##_step(&copy, e);   \
                    if (!taken && memcmp(&copy, &s, sizeof s) != 0) exit(5);         \
                    if (e >= 0 && e < EVENTS) putchar("-t?E"[2 * enabled + taken]);  \
                    else if (enabled || taken) exit(6);                              \
                }                                                                    \
                putchar('\n');                                                       \
                if (left == 0) break;                                                \
                p##_step(&s, number());                                              \
            }                                                                        \
        }                                                                            \
    }
