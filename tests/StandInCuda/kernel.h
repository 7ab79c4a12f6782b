// What the driver and a translated kernel share. Its text opens every translation, so it includes nothing.

typedef signed char s8;
typedef short s16;
typedef int s32;
typedef long long s64;
typedef __int128 s128;
typedef unsigned char u8, b8;
typedef unsigned short u16, b16;
typedef unsigned u32, b32;
typedef unsigned long long u64, b64;
typedef unsigned __int128 u128;
typedef float f32;
typedef double f64;
typedef _Bool pred;

// A division here is also a square root or a reciprocal that is rounded exactly: a card takes many steps over each.
enum counter { SINGLES, DOUBLES, SINGLE_DIVISIONS, DOUBLE_DIVISIONS, INSTRUCTIONS, COUNTERS };

// A device address is a tag, an allocation's number and an offset. The host cannot read it, and no number is used twice.
#define DEVICE_TAG (1ULL << 62)
#define OFFSET_BITS 38
#define MOST_ALLOCATIONS (1 << 22)

struct allocation {
  u8 *bytes;
  u64 size; // 0 once freed
  const void *context;
};

struct extent {
  u32 x, y, z;
};

struct thread {
  struct extent tid, ntid, ctaid, nctaid;
  u32 laneid, dynamic_smem_size;
  u8 *arguments, *dynamic_shared;
  const struct allocation *allocations;
  const void *context;
  void (*bad_access)(u64 address, u64 size) __attribute__((noreturn));
  u64 counts[COUNTERS];
};

struct kernel {
  const char *name;
  void (*run)(struct thread *);
  u32 target, argument_bytes, shared_bytes, most_threads;
};

static inline u64 number_of(u64 address) { return (address ^ DEVICE_TAG) >> OFFSET_BITS; }

// The host's address of some device memory, or null unless all of it lies in one live allocation of the context.
static inline u8 *locate(const struct allocation *allocations, const void *context, u64 address, u64 size) {
  if (number_of(address) >= MOST_ALLOCATIONS)
    return 0;
  const struct allocation *allocation = &allocations[number_of(address)];
  u64 offset = address & ((1ULL << OFFSET_BITS) - 1);
  return allocation->context == context && size <= allocation->size && offset <= allocation->size - size ? allocation->bytes + offset : 0;
}

static inline void *in_global(struct thread *t, u64 address, u64 size) {
  u8 *bytes = locate(t->allocations, t->context, address, size);
  if (!bytes || (address & (size - 1)))
    t->bad_access(address, size);
  return bytes;
}

// Local, shared and parameter memory have the host's own addresses.
#define in_host(t, address, size) ((void *)(address))
#define in_generic(t, address, size) ((address) & DEVICE_TAG ? in_global(t, address, size) : (void *)(address))

#define BITS(From, To, x) ((union { From from; To to; }){.from = (x)}.to)
#define WIDTH(T) (8 * sizeof(T))
#define LEAST(T) ((T)-1 < 0 ? (T)(1ULL << (WIDTH(T) - 1)) : (T)0)
#define MOST(T) ((T)~LEAST(T))

// PTX clamps where C leaves the result undefined.
#define TO_INTEGER(T, x) \
  ((x) != (x) ? (sizeof(x) == 8 || sizeof(T) == 8 ? (T)(1ULL << (WIDTH(T) - 1)) : 0) \
   : (x) <= LEAST(T) ? LEAST(T) : (x) >= MOST(T) ? MOST(T) : (T)(x))

static inline f32 flush_f32(f32 x) { return __builtin_fabsf(x) < 0x1p-126f ? __builtin_copysignf(0, x) : x; }
static inline f64 flush_f64(f64 x) { return __builtin_fabs(x) < 0x1p-1022 ? __builtin_copysign(0, x) : x; }

// Approximate instructions lose about as much as PTX allows them to, so that no kernel comes to rely on libm's last bit.
static inline f32 rough(f32 x) { return BITS(u32, f32, BITS(f32, u32, x) & ~1u); }

// Near 1, only the absolute error of lg2 is bounded.
static inline f32 rough_log2(f32 x) {
  return x > 0.5f && x < 2 ? __builtin_rintf(__builtin_log2f(x) * 0x1p22f) * 0x1p-22f : rough(__builtin_log2f(x));
}
