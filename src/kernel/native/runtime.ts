import { EXPORT } from "./prelude.ts";

export const MOST_THREADS = 256;
/** A kernel with fewer items is not worth sharing among threads. */
export const WORTH_SHARING = 1536;

/** Threads, as Windows and POSIX have them. */
const systemSource = `#ifdef _WIN32
#define WIN32_LEAN_AND_MEAN
#include <windows.h>
typedef HANDLE thread;
#define THREAD_RESULT DWORD WINAPI
#define start_thread(made, task, argument) (*(made) = CreateThread(0, 0, task, argument, 0, 0))
#define join_thread(made) (WaitForSingleObject(made, INFINITE), CloseHandle(made))
#define yield_core SwitchToThread
#else
#include <pthread.h>
#include <sched.h>
#include <sys/mman.h>
typedef pthread_t thread;
#define THREAD_RESULT void *
#define start_thread(made, task, argument) !pthread_create(made, 0, task, argument)
#define join_thread(made) pthread_join(made, 0)
#define yield_core sched_yield
#endif`;

/** Joins two parts of a reduction, and stores its result. A kind is −1 for min, 0 for sum and 1 for max. */
export const reductionSource = `
static inline void join_parts(double *into, const double *from, const int64_t *results, int64_t reductions) {
  for (int r = 0; r < reductions; r++) {
    int64_t kind = results[2 * r];
    into[r] = kind == 0 ? into[r] + from[r] : (kind < 0 ? from[r] < into[r] : from[r] > into[r]) ? from[r] : into[r];
  }
}

static inline void store_results(const double *totals, const int64_t *results, int64_t reductions, int64_t bytes) {
  for (int r = 0; r < reductions; r++) {
    if (bytes == 8) *(double *)results[2 * r + 1] = totals[r]; else *(float *)results[2 * r + 1] = totals[r];
  }
}
`;

/**
 * Runs a plan, which is a list of 64-bit words:
 *
 *     0, function, tables, count, chunk, chunks, chosen, parts, bytes of a real, n, n times: kind, result     a kernel
 *     1, flag, most, length, then that many words                                                             a loop
 *     2, function, argument                                                                                   a call
 *
 * A thread takes a chunk of items at once. The chunks' parts of a reduction are joined in pairs, then pairs of pairs,
 * whatever the number of threads. Where `chosen` lists the chunks to run, the parts are left for a later call to join.
 */
export const runtimeSource = `
#include <stdatomic.h>
#include <stdint.h>
${EXPORT}
${systemSource}
${reductionSource}
typedef int64_t word;
typedef void (*body)(void **tables, word from, word to, double *parts);
typedef struct { word code; body run; void **tables; word count, chunk, chunks; const int32_t *chosen; double *parts; word bytes, reductions, results[]; } launch;
typedef struct flags { const int32_t *flag; const struct flags *outer; } flags;

// Each thread owns a range of chunks, packed as next << 32 | end. It helps with the others' ranges once its own is done.
typedef struct team team;
typedef struct { _Alignas(128) _Atomic uint64_t range; team *team; int rank; } member;
struct team { const launch *job; int size; _Alignas(128) atomic_long done; _Alignas(128) atomic_int over; member members[${MOST_THREADS}]; };

static void run_chunk(const launch *job, word chunk) {
  word from = (job->chosen ? job->chosen[chunk] : chunk) * job->chunk, to = from + job->chunk;
  job->run(job->tables, from, to < job->count ? to : job->count, job->parts + chunk * job->reductions);
}

static word work(team *all, int rank) {
  word done = 0;
  for (int k = 0; k < all->size; k++) {
    _Atomic uint64_t *range = &all->members[(rank + k) % all->size].range;
    for (uint64_t seen = *range; seen >> 32 < (uint32_t)seen; ) {
      // The owner takes from the front and helpers from the back, so each keeps to its own memory.
      if (!atomic_compare_exchange_weak(range, &seen, k ? seen - 1 : seen + (1ull << 32))) continue;
      run_chunk(all->job, k ? (uint32_t)seen - 1 : seen >> 32);
      done++;
      seen = *range;
    }
  }
  if (done) all->done += done;
  return done;
}

static void wait_briefly(int *spins) {
  if (++*spins > 200) yield_core();
#if defined(__x86_64__)
  __builtin_ia32_pause();
#elif defined(__aarch64__)
  __asm__ volatile("yield");
#endif
}

static THREAD_RESULT help(void *argument) {
  member *self = argument;
  for (int spins = 0; !self->team->over; wait_briefly(&spins)) if (work(self->team, self->rank)) spins = 0;
  return 0;
}

static void run_kernel(team *all, const launch *job) {
  word chunks = job->chunks, n = job->reductions;
  if (all->size == 1 || chunks * job->chunk <= ${WORTH_SHARING}) {
    for (word chunk = 0; chunk < chunks; chunk++) run_chunk(job, chunk);
  } else {
    all->job = job;
    all->done = 0;
    for (int k = 0; k < all->size; k++) all->members[k].range = (uint64_t)(chunks * k / all->size) << 32 | chunks * (k + 1) / all->size;
    work(all, 0);
    for (int spins = 0; all->done < chunks; ) wait_briefly(&spins);
  }
  if (!n || !chunks || job->chosen) return;
  for (word width = 1; width < chunks; width *= 2) {
    for (word k = 0; k + width < chunks; k += 2 * width) join_parts(job->parts + k * n, job->parts + (k + width) * n, job->results, n);
  }
  store_results(job->parts, job->results, n, job->bytes);
}

static int run_steps(team *all, const word *step, const word *end, const flags *guard) {
  while (step < end) {
    for (const flags *each = guard; each; each = each->outer) if (!*each->flag) return 0;
    if (step[0] == 0) {
      run_kernel(all, (const launch *)step);
      step += sizeof(launch) / sizeof(word) + 2 * ((const launch *)step)->reductions;
    } else if (step[0] == 2) {
      ((void (*)(word))step[1])(step[2]);
      step += 3;
    } else {
      flags inner = { (const int32_t *)step[1], guard };
      for (word trip = 0; trip < step[2] && run_steps(all, step + 4, step + 4 + step[3], &inner); trip++) {}
      step += 4 + step[3];
    }
  }
  return 1;
}

EXPORT int run_plan(const word *plan, int length, int threads) {
  team all = { .size = threads };
  thread helpers[${MOST_THREADS}];
  int started = 1;
  for (; started < threads; started++) {
    all.members[started].team = &all;
    all.members[started].rank = started;
    if (!start_thread(&helpers[started], help, &all.members[started])) break;
  }
  if (started == threads) run_steps(&all, plan, plan + length, 0);
  all.over = 1;
  for (int k = 1; k < started; k++) join_thread(helpers[k]);
  return started;
}

EXPORT word address_of(void *memory) { return (word)memory; }

EXPORT void prefer_huge_pages(word address, word bytes) {
#ifdef MADV_HUGEPAGE
  word start = (address + 4095) & -4096;
  if (bytes > 1 << 21) madvise((void *)start, (address + bytes - start) & -4096, MADV_HUGEPAGE);
#endif
}

EXPORT void avoid_huge_pages(word address, word bytes) {
#ifdef MADV_NOHUGEPAGE
  if (bytes > 1 << 21) madvise((void *)(address & -4096), bytes, MADV_NOHUGEPAGE);
#endif
}
`;
