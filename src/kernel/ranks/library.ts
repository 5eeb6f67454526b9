import { reductionSource } from "../native/runtime.ts";

/**
 * All that calls MPI. It needs no header: the library is opened by name, and only bytes are sent, so that two handles
 * are all that differs between Open MPI, where they are addresses, and MPICH, where they are fixed numbers.
 *
 * An errand brings other ranks' values here: a transfer of rows, or the join of a kernel's reductions. Kernels spoil
 * errands, and a spoiled one is run when a kernel needs it. All ranks run the same plan, so they agree on which are.
 */
export const librarySource = `
#include <dlfcn.h>
#include <sched.h>
#include <stdint.h>
#include <string.h>
#include <time.h>
${reductionSource}
typedef int64_t word;
typedef struct { word is_stale, is_join; } errand;
typedef struct { word count; errand *each[]; } errands;
typedef struct { word peer, sends; const int32_t *runs; word ends; char *buffer; word bytes, request; } route;
typedef struct { errand base; char *table; word cell, block, width, count; route *routes; } transfer;
typedef struct { const int32_t *at; word count; } numbers;
typedef struct {
  errand base; double *parts; numbers own_pairs, kept, all_pairs; word slots, last; double *sent, *gathered;
  word request, bytes, reductions, results[];
} join;
typedef struct { int32_t *flag; const void *missed; word bytes; void (*fetch)(word); word kernel; } review;

enum { COMMAND_TAG, ROWS_TAG };
static word world, byte;
static int (*isend)(const void *, int, word, int, int, word, word *);
static int (*irecv)(void *, int, word, int, int, word, word *);
static int (*iallgather)(const void *, int, word, void *, int, word, word, word *);
static int (*test)(word *, int *, void *);
static void *mpi;
static struct { double waits, joins, messages, bytes, seconds; } traffic;

/** Gives the reason if it cannot. */
const char *open_mpi(const char *name) {
  if (!(mpi = dlopen(name, RTLD_NOW | RTLD_GLOBAL))) return dlerror();
  world = (word)dlsym(mpi, "ompi_mpi_comm_world");
  byte = world ? (word)dlsym(mpi, "ompi_mpi_byte") : 0x4c00010d;
  if (!world) world = 0x44000000;
  isend = dlsym(mpi, "MPI_Isend");
  irecv = dlsym(mpi, "MPI_Irecv");
  iallgather = dlsym(mpi, "MPI_Iallgather");
  test = dlsym(mpi, "MPI_Test");
  return iallgather ? 0 : "it is not a library of MPI 3 or later";
}

void start_mpi(int32_t *rank_and_size) {
  int funneled = 1, provided;
  ((int (*)(void *, void *, int, int *))dlsym(mpi, "MPI_Init_thread"))(0, 0, funneled, &provided);
  ((int (*)(word, int *))dlsym(mpi, "MPI_Comm_rank"))(world, rank_and_size);
  ((int (*)(word, int *))dlsym(mpi, "MPI_Comm_size"))(world, rank_and_size + 1);
}

// Over TCP, MPICH 4.0 never ends if one rank closes its connections while another still waits for a message
// (github.com/pmodels/mpich/pull/6596). So the ranks meet, and give the last of them time to stop listening.
void finish_mpi(void) {
  ((int (*)(word))dlsym(mpi, "MPI_Barrier"))(world);
  nanosleep(&(struct timespec){ 0, 2e8 }, 0);
  ((int (*)(void))dlsym(mpi, "MPI_Finalize"))();
}

void abort_mpi(int code) { ((int (*)(word, int))dlsym(mpi, "MPI_Abort"))(world, code); }

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec + 1e-9 * time.tv_nsec;
}

/** MPI's own waits spin. This one soon yields, and after 2 ms sleeps for a sixteenth of the wait so far, at most 5 ms. */
static void await(word *request) {
  word status[8];
  double start = 0;
  for (int done, spins = 0; test(request, &done, status), !done; spins++) {
    if (spins < 20) continue;
    if (!start) start = now();
    double waited = now() - start;
    if (waited < 2e-3) sched_yield();
    else nanosleep(&(struct timespec){ 0, waited < 0.08 ? waited / 16 * 1e9 : 5e6 }, 0);
  }
}

/** In pieces, since MPI counts in 32 bits, and since a long wait for one piece would be slept through. */
void pass_bytes(int sends, int peer, char *bytes, word length) {
  for (word done = 0, most = 1 << 20; done < length; done += most) {
    word request = 0, piece = length - done < most ? length - done : most;
    if (sends) isend(bytes + done, piece, byte, peer, COMMAND_TAG, world, &request);
    else irecv(bytes + done, piece, byte, peer, COMMAND_TAG, world, &request);
    await(&request);
  }
}

static inline void copy(const route *way, char *in_table, char *in_buffer, word bytes) {
  if (way->sends) memcpy(in_buffer, in_table, bytes); else memcpy(in_table, in_buffer, bytes);
}

static void copy_rows(const transfer *job, const route *way) {
  char *next = way->buffer;
  word cell = job->cell, block = job->block, width = job->width;
  for (const int32_t *run = way->runs; run < way->runs + way->ends; run += 2) {
    if (block == 1 || width == 1) {
      word bytes = (run[1] - run[0]) * width * cell;
      copy(way, job->table + run[0] * width * cell, next, bytes);
      next += bytes;
      continue;
    }
    for (word row = run[0]; row < run[1]; row++) {
      char *at = job->table + ((row & -block) * width + (row & (block - 1))) * cell;
      for (word column = 0; column < width; column++, at += block * cell, next += cell) {
        if (cell == 8) copy(way, at, next, 8); else copy(way, at, next, 4);
      }
    }
  }
}

static void start_transfer(transfer *job) {
  for (route *way = job->routes; way < job->routes + job->count; way++) {
    if (!way->sends) {
      irecv(way->buffer, way->bytes, byte, way->peer, ROWS_TAG, world, &way->request);
      continue;
    }
    copy_rows(job, way);
    isend(way->buffer, way->bytes, byte, way->peer, ROWS_TAG, world, &way->request);
    traffic.messages++;
    traffic.bytes += way->bytes;
  }
}

static void finish_transfer(transfer *job) {
  for (route *way = job->routes; way < job->routes + job->count; way++) {
    await(&way->request);
    if (!way->sends) copy_rows(job, way);
  }
}

static void join_pairs(const join *job, double *parts, numbers pairs) {
  word n = job->reductions;
  for (word k = 0; k < pairs.count; k += 2) join_parts(parts + pairs.at[k] * n, parts + pairs.at[k + 1] * n, job->results, n);
}

static void start_join(join *job) {
  word n = job->reductions, bytes = 8 * n * job->slots;
  join_pairs(job, job->parts, job->own_pairs);
  for (word k = 0; k < job->kept.count; k++) memcpy(job->sent + k * n, job->parts + job->kept.at[k] * n, 8 * n);
  iallgather(job->sent, bytes, byte, job->gathered, bytes, byte, world, &job->request);
  traffic.joins++;
}

static void finish_join(join *job) {
  await(&job->request);
  join_pairs(job, job->gathered, job->all_pairs);
  store_results(job->gathered + job->last * job->reductions, job->results, job->reductions, job->bytes);
}

/** Runs the stale ones side by side. */
static void settle(const errands *list) {
  double start = 0;
  for (errand *const *job = list->each; job < list->each + list->count; job++) {
    if (!(*job)->is_stale) continue;
    if (!start) start = now();
    if ((*job)->is_join) start_join((join *)*job); else start_transfer((transfer *)*job);
  }
  if (!start) return;
  for (errand *const *job = list->each; job < list->each + list->count; job++) {
    if (!(*job)->is_stale) continue;
    if ((*job)->is_join) finish_join((join *)*job); else finish_transfer((transfer *)*job);
    (*job)->is_stale = 0;
  }
  traffic.waits++;
  traffic.seconds += now() - start;
}

static void spoil(const errands *list) {
  for (word k = 0; k < list->count; k++) list->each[k]->is_stale = 1;
}

static void raise_flag(int32_t *flag) { *flag = 1; }

/** After a probe: fetches the pages that any rank has missed, or ends the probing. */
static void review_probe(const review *job) {
  *job->flag = (job->bytes == 8 ? *(const double *)job->missed : *(const float *)job->missed) > 0;
  if (*job->flag) job->fetch(job->kernel);
}

void set_routes(transfer *job, word count, route *routes) { job->count = count; job->routes = routes; job->base.is_stale = 1; }
void take_traffic(double *counts) { memcpy(counts, &traffic, sizeof traffic); memset(&traffic, 0, sizeof traffic); }
word address_of_call(int k) { return (word[]){ (word)settle, (word)spoil, (word)raise_flag, (word)review_probe }[k]; }
`;
