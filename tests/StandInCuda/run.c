// Runs a grid on the calling thread, one of its threads after another.
#include <setjmp.h>

#include "standin.h"

static const struct kernel *kernel;
static jmp_buf aborted;
static u64 launch_counts[COUNTERS];

__attribute__((noreturn)) static void bad_access(u64 address, u64 size) {
  violation(ILLEGAL_ADDRESS, kernel->name, "%llu bytes at %#llx are misaligned, or not in live memory of this context", size, address);
  _longjmp(aborted, 1);
}

static void raise_to(u64 *most, u64 count) { *most = count > *most ? count : *most; }

static void run_thread(struct thread *thread) {
  memset(thread->counts, 0, sizeof thread->counts);
  kernel->run(thread);
  account.threads++;
  for (int i = 0; i < COUNTERS; i++) {
    launch_counts[i] += thread->counts[i];
    raise_to(&account.most_in_a_thread[i], thread->counts[i]);
  }
}

static u64 volume(struct extent extent) { return (u64)extent.x * extent.y * extent.z; }

static struct extent position(u64 index, struct extent extent) {
  return (struct extent){index % extent.x, index / extent.x % extent.y, index / extent.x / extent.y};
}

static void run_blocks(struct thread thread) {
  static _Alignas(256) u8 dynamic_shared[MOST_SHARED_BYTES];
  thread.dynamic_shared = dynamic_shared;
  thread.allocations = allocations;
  thread.context = current;
  thread.bad_access = bad_access;
  for (u64 block = 0; block < volume(thread.nctaid); block++) {
    thread.ctaid = position(block, thread.nctaid);
    for (u32 i = 0; i < volume(thread.ntid); i++) {
      thread.tid = position(i, thread.ntid);
      thread.laneid = i % 32;
      run_thread(&thread);
    }
  }
}

result run_grid(const struct kernel *launched, struct thread launch) {
  kernel = launched;
  memset(launch_counts, 0, sizeof launch_counts);
  if (_setjmp(aborted))
    return ILLEGAL_ADDRESS;
  run_blocks(launch);
  for (int i = 0; i < COUNTERS; i++) {
    account.counts[i] += launch_counts[i];
    raise_to(&account.most_in_a_launch[i], launch_counts[i]);
  }
  return SUCCESS;
}
