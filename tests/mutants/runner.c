/* Linked with the rewritten certifier. It reads claims, one to a line.
 *
 *     runner build                   writes the true diagram of each, and a form feed
 *     runner apart|together NUMBER.. tries these mutants, given in ascending order
 *
 * It first judges a claim with no mutant, noting those that would change a step of that proof, and
 * then tries only these. Each line of output has a claim's place, a mutant or 0, and a verdict.
 * A worker does the judging, and is replaced when it dies: after each mutant if they run apart. */
#include <malloc.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

#include "tests/mutants/claim.h"
#include "tests/mutants/hooks.h"

enum { MOST_MUTANTS = 8192, MOST_DEATHS = 3 };

/* Shared with the worker. */
typedef struct {
    size_t claim, next; /* the mutants before next have been tried on the claim */
    bool is_judging_alone;
    uint8_t deaths[MOST_MUTANTS];
    bool is_settled[MOST_MUTANTS]; /* it has passed a false claim, or refuted a true one */
} progress;

static uint32_t numbers[MOST_MUTANTS], active;
static bool would_act[MOST_MUTANTS], is_within_call;
static size_t mutant_count, claim_count;
static char **claims;

static int compare(const void *a, const void *b) {
    uint32_t left = *(const uint32_t *)a, right = *(const uint32_t *)b;
    return (left > right) - (left < right);
}

static bool acts(uint32_t number) {
    if (active) return active == number;
    const uint32_t *found = bsearch(&number, numbers, mutant_count, sizeof number, compare);
    if (found) would_act[found - numbers] = true;
    return false;
}

bool mutant_guard(uint32_t number, bool passing, bool value) {
    if (is_within_call || (value != passing && acts(number))) return passing;
    return acts(number + 1) ? !value : value;
}

double mutant_tie(uint32_t number, int step, double value) {
    return value == 0 && acts(number) ? step : value;
}

/* An answer that a stage could not give is left to the next. */
int mutant_answer(uint32_t number, int forced, int answer) {
    return answer == !forced && acts(number) ? forced : answer;
}

int mutant_level(uint32_t number, int sign) {
    return sign == 0 ? acts(number) : sign == -1 ? 0 : sign;
}

void mutant_enter(uint32_t number) {
    if (active == number) is_within_call = true;
}

vc_outcome mutant_leave(uint32_t number, vc_outcome outcome) {
    if (active == number) is_within_call = false;
    return outcome == VC_DISPROVED && acts(number) ? VC_DONE : outcome;
}

/* Half a second of processor time counts as a hang. */
static void judge(char verdict[VERDICT_SIZE], size_t claim, uint32_t mutant) {
    active = mutant;
    (void)fflush(stdout);
    (void)setitimer(ITIMER_PROF, &(struct itimerval){.it_value = {mutant ? 0 : 9, 500000}}, NULL);
    claim_judge(verdict, claims[claim]);
}

static void work(progress *at, bool are_apart) {
    for (; at->claim < claim_count; at->claim++, at->next = 0) {
        char truth[VERDICT_SIZE], verdict[VERDICT_SIZE];
        memset(would_act, 0, mutant_count);
        at->is_judging_alone = true;
        judge(truth, at->claim, 0);
        at->is_judging_alone = false;
        if (at->next == 0) printf("%zu\t0\t%s\n", at->claim, truth);
        while (at->next < mutant_count) {
            size_t k = at->next++;
            if (!would_act[k] || at->is_settled[k] || at->deaths[k] == MOST_DEATHS) continue;
            judge(verdict, at->claim, numbers[k]);
            if (strcmp(verdict, truth) != 0)
                printf("%zu\t%lu\t%s\n", at->claim, (unsigned long)numbers[k], verdict);
            at->is_settled[k] = !strcmp(verdict, "proved") != !strcmp(truth, "proved");
            if (numbers[k] % 2 && strcmp(verdict, truth) != 0) at->is_settled[k] = true;
            if (are_apart) return;
        }
    }
}

static void report_death(progress *at, bool are_apart, int status) {
    const char *death = WIFSIGNALED(status) && WTERMSIG(status) == SIGPROF ? "hang" : "crash";
    if (at->is_judging_alone) {
        printf("%zu\t0\t%s\n", at->claim++, death);
        at->next = 0;
        return;
    }
    size_t k = at->next - 1;
    printf("%zu\t%lu\t%s\n", at->claim, (unsigned long)numbers[k], death);
    if (!are_apart) at->deaths[k]++;
    at->is_settled[k] = numbers[k] % 2;
}

/* Fresh memory holds large numbers, so that a mutant that reads it fails alike in every run. */
static int supervise(bool are_apart) {
    FILE *page = tmpfile();
    if (!page || ftruncate(fileno(page), sizeof(progress))) return EXIT_FAILURE;
    progress *at = mmap(NULL, sizeof *at, PROT_READ | PROT_WRITE, MAP_SHARED, fileno(page), 0);
    if (at == MAP_FAILED) return EXIT_FAILURE;
    (void)setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
    (void)setrlimit(RLIMIT_DATA, &(struct rlimit){1 << 29, 1 << 29});
    (void)mallopt(M_PERTURB, 0x81);
    while (at->claim < claim_count) {
        int status = 0;
        (void)fflush(stdout);
        pid_t worker = fork();
        if (worker == 0) {
            work(at, are_apart);
            _exit(fflush(stdout) ? EXIT_FAILURE : EXIT_SUCCESS);
        }
        if (worker < 0 || waitpid(worker, &status, 0) < 0) return EXIT_FAILURE;
        if (status) report_death(at, are_apart, status);
    }
    return EXIT_SUCCESS;
}

/* One block for all, which is cheap to fork. */
static void read_claims(void) {
    static char *text;
    size_t size = 0, lines = 1;
    if (getdelim(&text, &size, '\0', stdin) < 0) return;
    for (const char *at = text; *at; at++) lines += *at == '\n';
    claims = calloc(lines, sizeof *claims);
    if (!claims) abort();
    for (char *line = strtok(text, "\n"); line; line = strtok(NULL, "\n"))
        claims[claim_count++] = line;
}

int main(int argc, char **argv) {
    if (argc < 2 || argc - 2 > MOST_MUTANTS) return EXIT_FAILURE;
    for (int i = 2; i < argc; i++) numbers[mutant_count++] = (uint32_t)strtoul(argv[i], NULL, 10);
    read_claims();
    if (strcmp(argv[1], "build") != 0) return supervise(strcmp(argv[1], "apart") == 0);
    for (size_t i = 0; i < claim_count; i++) {
        claim_build(stdout, claims[i]);
        putchar('\f');
    }
    return EXIT_SUCCESS;
}
