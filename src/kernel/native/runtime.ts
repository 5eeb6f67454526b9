/** Items that a thread takes at once. Reductions are joined chunk by chunk, in order, whatever the number of threads. */
export const CHUNK = 512;
export const MOST_THREADS = 256;

/**
 * Runs a plan, which is a list of 64-bit words:
 *
 *     0, function, tables, count, parts, bytes of a real, n, then n times: kind, result       a kernel
 *     1, flag, most, length, then that many words                                             a loop
 */
export const runtimeSource = `
#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <stdint.h>
#include <sys/mman.h>

typedef int64_t word;
typedef void (*body)(void **tables, long from, long to, double *parts);
typedef struct { word code; body run; void **tables; word count; double *parts; word bytes, reductions, results[]; } launch;
typedef struct flags { const int32_t *flag; const struct flags *outer; } flags;

// Each thread owns a range of chunks, packed as next << 32 | end. It helps with the others' ranges once its own is done.
typedef struct team team;
typedef struct { _Alignas(128) _Atomic uint64_t range; team *team; int rank; } member;
struct team { const launch *job; int size; _Alignas(128) atomic_long done; _Alignas(128) atomic_int over; member members[${MOST_THREADS}]; };

static void run_chunk(const launch *job, long chunk) {
  long from = chunk * ${CHUNK}, to = from + ${CHUNK};
  job->run(job->tables, from, to < job->count ? to : job->count, job->parts + chunk * job->reductions);
}

static long work(team *all, int rank) {
  long done = 0;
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
  if (++*spins > 200) sched_yield();
#if defined(__x86_64__)
  __builtin_ia32_pause();
#endif
}

static void *help(void *argument) {
  member *self = argument;
  for (int spins = 0; !self->team->over; wait_briefly(&spins)) if (work(self->team, self->rank)) spins = 0;
  return 0;
}

static void run_kernel(team *all, const launch *job) {
  long chunks = (job->count + ${CHUNK - 1}) / ${CHUNK};
  if (all->size == 1 || chunks < 4) {
    for (long chunk = 0; chunk < chunks; chunk++) run_chunk(job, chunk);
  } else {
    all->job = job;
    all->done = 0;
    for (int k = 0; k < all->size; k++) all->members[k].range = (uint64_t)(chunks * k / all->size) << 32 | chunks * (k + 1) / all->size;
    work(all, 0);
    for (int spins = 0; all->done < chunks; ) wait_briefly(&spins);
  }
  for (int r = 0; chunks && r < job->reductions; r++) {
    word kind = job->results[2 * r], result = job->results[2 * r + 1];
    double total = job->parts[r];
    for (long chunk = 1; chunk < chunks; chunk++) {
      double part = job->parts[chunk * job->reductions + r];
      total = kind == 0 ? total + part : (kind < 0 ? part < total : part > total) ? part : total;
    }
    if (job->bytes == 8) *(double *)result = total; else *(float *)result = total;
  }
}

static int run_steps(team *all, const word *step, const word *end, const flags *guard) {
  while (step < end) {
    for (const flags *each = guard; each; each = each->outer) if (!*each->flag) return 0;
    if (step[0] == 0) {
      run_kernel(all, (const launch *)step);
      step += 7 + 2 * step[6];
    } else {
      flags inner = { (const int32_t *)step[1], guard };
      for (word trip = 0; trip < step[2] && run_steps(all, step + 4, step + 4 + step[3], &inner); trip++) {}
      step += 4 + step[3];
    }
  }
  return 1;
}

int run_plan(const word *plan, int length, int threads) {
  team all = { .size = threads };
  pthread_t helpers[${MOST_THREADS}];
  int started = 1;
  for (; started < threads; started++) {
    all.members[started].team = &all;
    all.members[started].rank = started;
    if (pthread_create(&helpers[started], 0, help, &all.members[started])) break;
  }
  if (started == threads) run_steps(&all, plan, plan + length, 0);
  all.over = 1;
  for (int k = 1; k < started; k++) pthread_join(helpers[k], 0);
  return started;
}

word address_of(void *memory) { return (word)memory; }

void prefer_huge_pages(word address, word bytes) {
#ifdef MADV_HUGEPAGE
  word start = (address + 4095) & -4096;
  if (bytes > 1 << 21) madvise((void *)start, (address + bytes - start) & -4096, MADV_HUGEPAGE);
#endif
}
`;
