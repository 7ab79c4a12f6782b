// Translates PTX to C, statement by statement: a register becomes a variable, a branch a goto, and a function a function.
// Whatever it does not know is an error.
#include <ctype.h>
#include <math.h>
#include <setjmp.h>
#include <stdarg.h>

#include "standin.h"

__asm__(".pushsection .rodata\nprelude: .incbin \"kernel.h\"\n.byte 0\n.popsection");
extern const char prelude[] __attribute__((visibility("hidden")));

// Text that is passed by value, so that nothing needs freeing when an error unwinds.
typedef struct {
  char text[512];
} string;

static const struct type {
  const char *name;
  int kind, bytes;
} types[] = {
  {"pred", PREDICATE, 0}, {"f32", SINGLE, 4},   {"f64", DOUBLE, 8},
  {"b8", BITWISE, 1},     {"b16", BITWISE, 2},  {"b32", BITWISE, 4},  {"b64", BITWISE, 8},
  {"s8", SIGNED, 1},      {"s16", SIGNED, 2},   {"s32", SIGNED, 4},   {"s64", SIGNED, 8},   {"s128", SIGNED, 16},
  {"u8", UNSIGNED, 1},    {"u16", UNSIGNED, 2}, {"u32", UNSIGNED, 4}, {"u64", UNSIGNED, 8}, {"u128", UNSIGNED, 16},
};

struct opcode {
  string whole, name;
  const struct type *first, *last;
  const char *space;
  int lanes;
  bool flushes;
};

struct variable {
  string name;
  u32 alignment, bytes;
};

static __thread struct {
  const char *next;
  string token;
  int line;
  FILE *out;
  char *log;
  jmp_buf failed;

  // %r<9> declares a set of nine registers, and a plain name a set with no numbers.
  struct register_set {
    char name[32];
    const struct type *type;
    int count;
  } sets[256];
  int set_count;

  char **names;
  int name_count;
  u64 pending[COUNTERS];
  struct kernel kernel;
  string kernel_name;
} state;

#define emit(...) fprintf(state.out, __VA_ARGS__)

__attribute__((noreturn, format(printf, 1, 2))) static void fail(const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  int length = sprintf(state.log, "PTX line %d: ", state.line);
  vsnprintf(state.log + length, LOG_BYTES - length, format, arguments);
  va_end(arguments);
  longjmp(state.failed, 1);
}

__attribute__((format(printf, 1, 2))) static string print(const char *format, ...) {
  string printed;
  va_list arguments;
  va_start(arguments, format);
  size_t length = vsnprintf(printed.text, sizeof printed.text, format, arguments);
  va_end(arguments);
  if (length >= sizeof printed.text)
    fail("a name or an operand is too long");
  return printed;
}

// Tokens

static bool is_word(char c) { return isalnum((u8)c) || (c && strchr("_$%.-", c)); }

static string take(void) {
  string taken = state.token;
  const char *start = state.next;
  while (isspace((u8)*start) || !strncmp(start, "//", 2)) {
    state.line += *start == '\n';
    start += *start == '/' ? strcspn(start, "\n") : 1;
  }
  state.next = start + (*start != 0);
  while (is_word(*start) && is_word(*state.next))
    state.next++;
  state.token = print("%.*s", (int)(state.next - start), start);
  if (!*taken.text)
    fail("the text ends too soon");
  return taken;
}

static bool at(const char *token) { return !strcmp(state.token.text, token); }

static bool accept(const char *token) {
  bool is_there = at(token);
  if (is_there)
    take();
  return is_there;
}

static void expect(const char *token) {
  if (!accept(token))
    fail("expected '%s', not '%s'", token, state.token.text);
}

static u64 take_integer(void) {
  string token = take();
  char *end;
  u64 value = strtoull(token.text, &end, 0);
  if (*end && strcmp(end, "U"))
    fail("'%s' is not an integer", token.text);
  return value;
}

// Labels, functions and variables are numbered as they appear, so that equal kernels give equal C.
static string take_name(void) {
  string name = take();
  int i = 0;
  while (i < state.name_count && strcmp(state.names[i], name.text))
    i++;
  if (i == state.name_count) {
    state.names = realloc(state.names, ++state.name_count * sizeof *state.names);
    state.names[i] = strdup(name.text);
  }
  return print("n%d", i);
}

// Types and operands

static const struct type *type_named(const char *name) {
  for (size_t i = 0; i < COUNT(types); i++)
    if (!strcmp(types[i].name, name))
      return &types[i];
  return NULL;
}

static const struct type *take_type(void) {
  string token = take();
  const struct type *type = type_named(token.text + 1);
  if (!type)
    fail("the type '%s' is not supported", token.text);
  return type;
}

static const struct type *twice_as_wide(const struct type *type) { return type_named(print("%c%d", *type->name, 16 * type->bytes).text); }

static const struct register_set *set_of(const char *name) {
  for (int i = state.set_count - 1; i >= 0; i--) {
    const struct register_set *set = &state.sets[i];
    size_t length = strlen(set->name);
    if (!strncmp(name, set->name, length) && (set->count ? isdigit((u8)name[length]) && atoi(name + length) < set->count : !name[length]))
      return set;
  }
  return NULL;
}

static string register_name(const char *name) { return print("_%s", name + (*name == '%')); }

// PTX takes the bits of a register as they are, whatever it was declared to hold.
static string reinterpret(string value, const struct type *from, const struct type *to) {
  if (from == to)
    return value;
  return (from->kind | to->kind) & FLOAT ? print("BITS(%s, %s, %s)", from->name, to->name, value.text)
                                         : print("((%s)%s)", to->name, value.text);
}

// Only loads, stores and conversions may keep an integer in a wider register.
static const struct type *check_register(const struct opcode *opcode, const struct type *type) {
  const struct register_set *set = set_of(state.token.text);
  if (!set)
    fail("'%s' is not a register", state.token.text);
  const char *name = opcode->name.text;
  bool may_be_wider = !((type->kind | set->type->kind) & (FLOAT | PREDICATE))
                      && (!strcmp(name, "ld") || !strcmp(name, "st") || !strcmp(name, "cvt") || !strncmp(name, "cvt.", 4));
  bool is_misread = (set->type->kind & FLOAT) && (type->kind & INTEGER);
  if (is_misread || (may_be_wider ? set->type->bytes < type->bytes : set->type->bytes != type->bytes))
    fail("%s cannot take %s, a %s, as %s", opcode->whole.text, state.token.text, set->type->name, type->name);
  return set->type;
}

// 0f and 0d give the bits of a single and of a double.
static string take_constant(const struct type *type) {
  const char *token = state.token.text;
  bool is_single = !strncasecmp(token, "0f", 2), is_double = !strncasecmp(token, "0d", 2);
  if (!is_single && !is_double && !strchr(token, '.')) {
    if (type->kind & FLOAT)
      fail("the integer %s stands for a %s", token, type->name);
    return print("((%s)%lluULL)", type->name, take_integer());
  }
  u64 bits = strtoull(token + 2, NULL, 16);
  double value = is_single ? BITS(u32, f32, bits) : is_double ? BITS(u64, f64, bits) : strtod(token, NULL);
  take();
  if (!(type->kind & FLOAT))
    return print("((%s)%lluULL)", type->name, bits);
  return isfinite(value) ? print("((%s)%a)", type->name, value) : print("((%s)BITS(u64, f64, %lluULL))", type->name, BITS(f64, u64, value));
}

static string take_source(const struct opcode *opcode, const struct type *type) {
  static const char *const special[] = {"%tid.", "%ntid.", "%ctaid.", "%nctaid.", "%laneid", "%dynamic_smem_size"};
  const char *token = state.token.text;
  if (isdigit((u8)*token) || *token == '-')
    return take_constant(type);
  for (size_t i = 0; i < COUNT(special); i++)
    if (!strncmp(token, special[i], strlen(special[i])))
      return print("((%s)t->%s)", type->name, take().text + 1);
  if (*token != '%' && !set_of(token))
    return print("((u64)%s)", take_name().text);
  const struct type *held = check_register(opcode, type);
  string value = reinterpret(register_name(take().text), held, type);
  return opcode->flushes && (type->kind & FLOAT) ? print("flush_%s(%s)", type->name, value.text) : value;
}

struct target {
  string name;
  const struct type *held, *type;
};

static struct target take_target(const struct opcode *opcode, const struct type *type) {
  const struct type *held = check_register(opcode, type);
  return (struct target){register_name(take().text), held, type};
}

static void emit_assignment(struct target target, const char *value) {
  emit("%s = %s;", target.name.text, reinterpret(print("(%s)(%s)", target.type->name, value), target.type, target.held).text);
}

// [base+offset], as a pointer to the opcode's type.
static string take_pointer(const struct opcode *opcode) {
  expect("[");
  string base = take_source(opcode, type_named("u64"));
  u64 offset = accept("+") ? take_integer() : 0;
  expect("]");
  return print("((%s *)in_%s(t, %s + %lluULL, %d))", opcode->first->name, opcode->space, base.text, offset,
               opcode->lanes * opcode->first->bytes);
}

// Instructions

static struct opcode parse_opcode(string whole) {
  struct opcode opcode = {.whole = whole, .space = "generic", .lanes = 1};
  char *rest;
  opcode.name = print("%s", strtok_r(whole.text, ".", &rest));
  for (char *part = strtok_r(NULL, ".", &rest); part; part = strtok_r(NULL, ".", &rest)) {
    if (type_named(part)) {
      opcode.last = type_named(part);
      opcode.first = opcode.first ? opcode.first : opcode.last;
    } else if (!strcmp(part, "global")) {
      opcode.space = "global";
    } else if (!strcmp(part, "local") || !strcmp(part, "shared") || !strcmp(part, "param")) {
      opcode.space = "host";
    } else if (!strcmp(part, "v2") || !strcmp(part, "v4")) {
      opcode.lanes = part[1] - '0';
    } else if (!strcmp(part, "ftz")) {
      opcode.flushes = true;
    } else if (strcmp(part, "uni")) {
      opcode.name = print("%s.%s", opcode.name.text, part);
    }
  }
  return opcode;
}

// Instructions are counted a straight run at a time.
static void emit_counts(void) {
  for (int i = 0; i < COUNTERS; i++)
    if (state.pending[i])
      emit("t->counts[%d] += %llu; ", i, state.pending[i]);
  memset(state.pending, 0, sizeof state.pending);
}

static void translate_load(const struct opcode *opcode) {
  struct target targets[4];
  bool is_vector = accept("{");
  for (int i = 0; i < opcode->lanes; i++) {
    targets[i] = take_target(opcode, opcode->first);
    if (is_vector && i == opcode->lanes - 1)
      expect("}");
    expect(",");
  }
  emit("%s *from = %s; ", opcode->first->name, take_pointer(opcode).text);
  for (int i = 0; i < opcode->lanes; i++)
    emit_assignment(targets[i], print("from[%d]", i).text);
}

static void translate_store(const struct opcode *opcode) {
  emit("%s *to = %s; ", opcode->first->name, take_pointer(opcode).text);
  for (int i = 0; i < opcode->lanes; i++) {
    expect(",");
    if (opcode->lanes > 1 && i == 0)
      expect("{");
    emit("to[%d] = %s;", i, take_source(opcode, opcode->first).text);
  }
  if (opcode->lanes > 1)
    expect("}");
}

// call (result), function, (arguments)
static void translate_call(void) {
  string returned = {""};
  if (accept("(")) {
    returned = print(", %s", take_name().text);
    expect(")");
    expect(",");
  }
  emit("%s(t%s", take_name().text, returned.text);
  expect(",");
  expect("(");
  for (; !accept(")"); accept(","))
    emit(", %s", take_name().text);
  emit(");");
}

static const struct type *operand_type(const struct opcode *opcode, char letter) {
  return letter == 'S'   ? opcode->last
         : letter == 'W' ? twice_as_wide(opcode->first)
         : letter == 'u' ? type_named("u32")
         : letter == 'p' ? type_named("pred")
                         : opcode->first;
}

static string fill_in(const char *form, const struct opcode *opcode, const string *operands) {
  string value = {""};
  for (const char *mark = strchr(form, '$'); mark; mark = strchr(form, '$')) {
    const char *part = isdigit((u8)mark[1]) ? operands[mark[1] - '0'].text
                       : mark[1] == 'f'     ? (opcode->last->kind == SINGLE ? "f" : "")
                                            : operand_type(opcode, mark[1])->name;
    value = print("%s%.*s%s", value.text, (int)(mark - form), form, part);
    form = mark + 2;
  }
  return print("%s%s", value.text, form);
}

static void translate_computation(const struct opcode *opcode) {
  const struct instruction *instruction = opcode->last ? find_instruction(opcode->name.text, opcode->last->kind) : NULL;
  if (!instruction || opcode->lanes > 1)
    fail("the instruction %s is not supported", opcode->whole.text);
  int kinds = opcode->first->kind | opcode->last->kind;
  if (instruction->cost != PLAIN && (kinds & FLOAT))
    state.pending[kinds & DOUBLE ? DOUBLES : SINGLES]++;
  if (instruction->cost == DIVISION)
    state.pending[kinds & DOUBLE ? DOUBLE_DIVISIONS : SINGLE_DIVISIONS]++;

  const char *letters = instruction->operands;
  bool has_result = *letters != '-';
  struct target target = has_result ? take_target(opcode, operand_type(opcode, *letters)) : (struct target){0};
  string operands[4];
  for (int i = 1; letters[i]; i++) {
    if (has_result || i > 1)
      expect(",");
    operands[i] = letters[i] == 'M' ? print("*%s", take_pointer(opcode).text) : take_source(opcode, operand_type(opcode, letters[i]));
  }
  string value = fill_in(instruction->value, opcode, operands);
  if (!has_result) {
    emit("%s;", value.text);
    return;
  }
  if ((target.type->kind & INTEGER) && (opcode->last->kind & FLOAT))
    value = print("TO_INTEGER(%s, %s)", target.type->name, value.text);
  if ((target.type->kind & FLOAT) && opcode->flushes)
    value = print("flush_%s(%s)", target.type->name, value.text);
  emit_assignment(target, value.text);
}

static void translate_instruction(void) {
  string guard = {""};
  struct opcode opcode = {.whole = {"@"}};
  if (accept("@")) {
    const char *sense = accept("!") ? "!" : "";
    guard = print("if (%s%s) ", sense, take_source(&opcode, type_named("pred")).text);
  }
  opcode = parse_opcode(take());
  const char *name = opcode.name.text;
  state.pending[INSTRUCTIONS]++;
  if (!strcmp(name, "bra") || !strcmp(name, "brx.idx") || !strcmp(name, "ret"))
    emit_counts();

  emit("%s{ ", guard.text);
  if (!strcmp(name, "ld") && opcode.first) {
    translate_load(&opcode);
  } else if (!strcmp(name, "st") && opcode.first) {
    translate_store(&opcode);
  } else if (!strcmp(name, "bra")) {
    emit("goto %s;", take_name().text);
  } else if (!strcmp(name, "brx.idx")) {
    string index = take_source(&opcode, type_named("u32"));
    expect(",");
    emit("goto *%s[%s];", take_name().text, index.text);
  } else if (!strcmp(name, "ret")) {
    emit("return;");
  } else if (!strcmp(name, "call")) {
    translate_call();
  } else {
    translate_computation(&opcode);
  }
  emit(" }\n");
  expect(";");
}

// Declarations

static void translate_registers(void) {
  const struct type *type = take_type();
  do {
    string name = take();
    if (state.set_count == COUNT(state.sets) || strlen(name.text) >= sizeof state.sets->name)
      fail("there are too many registers, or their names are too long");
    struct register_set *set = &state.sets[state.set_count++];
    *set = (struct register_set){.type = type};
    strcpy(set->name, name.text);
    if (accept("<")) {
      set->count = take_integer();
      expect(">");
    } else {
      emit("%s %s;\n", type->name, register_name(name.text).text);
    }
    for (int i = 0; i < set->count; i++)
      emit("%s %s%d;\n", type->name, register_name(name.text).text, i);
  } while (accept(","));
  expect(";");
}

// [.align N] .type name[[N]]
static struct variable take_variable(void) {
  u32 alignment = accept(".align") ? take_integer() : 0;
  u32 bytes = take_type()->bytes;
  struct variable variable = {take_name(), alignment ? alignment : bytes, bytes};
  if (accept("[")) {
    variable.bytes *= at("]") ? 0 : take_integer();
    expect("]");
  }
  return variable;
}

static void translate_variable(bool is_shared) {
  struct variable variable = take_variable();
  expect(";");

  // Blocks run one after another, so they can all use one array.
  emit("%s_Alignas(%u) u8 %s[%u];\n", is_shared ? "static " : "", variable.alignment, variable.name.text, variable.bytes);
  state.kernel.shared_bytes += is_shared ? variable.bytes : 0;
}

static void translate_label(void) {
  string label = take_name();
  expect(":");
  if (!accept(".branchtargets")) {
    emit_counts();
    emit("%s:;\n", label.text);
    return;
  }
  emit("static void *const %s[] = {", label.text);
  for (; !accept(";"); accept(","))
    emit("&&%s, ", take_name().text);
  emit("};\n");
}

static void translate_block(void) {
  int outer_sets = state.set_count;
  expect("{");
  emit("{\n");
  while (!accept("}")) {
    if (at("{"))
      translate_block();
    else if (accept(".reg"))
      translate_registers();
    else if (accept(".local") || accept(".param"))
      translate_variable(false);
    else if (accept(".shared"))
      translate_variable(true);
    else if (*state.next == ':')
      translate_label();
    else
      translate_instruction();
  }
  emit("}\n");
  state.set_count = outer_sets;
}

// .func [(result)] name(parameters), each of which is passed as a pointer to its bytes.
static void translate_function(void) {
  string returned = {""};
  if (accept("(")) {
    expect(".param");
    returned = print(", u8 *%s", take_variable().name.text);
    expect(")");
  }
  emit("static void %s(struct thread *t%s", take_name().text, returned.text);
  expect("(");
  for (; accept(".param"); accept(","))
    emit(", u8 *%s", take_variable().name.text);
  expect(")");
  emit(")");
  if (accept(";"))
    emit(";\n");
  else
    translate_block();
}

static void translate_entry(void) {
  if (*state.kernel_name.text)
    fail("a second kernel in a module is not supported");
  state.kernel_name = take();
  emit("static void run(struct thread *t) {\n");
  expect("(");
  for (; accept(".param"); accept(",")) {
    struct variable parameter = take_variable();
    u32 offset = (state.kernel.argument_bytes + parameter.alignment - 1) / parameter.alignment * parameter.alignment;
    emit("u8 *%s = t->arguments + %u;\n", parameter.name.text, offset);
    state.kernel.argument_bytes = offset + parameter.bytes;
  }
  expect(")");
  if (state.kernel.argument_bytes > MOST_ARGUMENT_BYTES)
    fail("the kernel's parameters take %u bytes", state.kernel.argument_bytes);
  if (accept(".maxntid")) {
    state.kernel.most_threads = take_integer();
    while (accept(","))
      state.kernel.most_threads *= take_integer();
  }
  if (accept(".minnctapersm"))
    take_integer();
  translate_block();
  emit("}\n");
}

static void translate_external(void) {
  if (accept(".shared")) {
    emit("#define %s (t->dynamic_shared)\n", take_variable().name.text);
    expect(";");
    return;
  }
  expect(".func");
  while (at("(") || *state.token.text == '.' || *state.next != '(')
    take();
  fail("the function %s has no body", state.token.text);
}

static void translate_module(void) {
  take();
  expect(".version");
  take();
  expect(".target");
  sscanf(take().text, "sm_%u", &state.kernel.target);
  expect(".address_size");
  expect("64");
  while (!at("")) {
    accept(".visible");
    if (accept(".entry"))
      translate_entry();
    else if (accept(".func"))
      translate_function();
    else if (accept(".extern"))
      translate_external();
    else
      fail("the directive '%s' is not supported", state.token.text);
  }
  emit("const struct kernel kernel = {\"%s\", run, %u, %u, %u, %u};\n", state.kernel_name.text, state.kernel.target,
       state.kernel.argument_bytes, state.kernel.shared_bytes, state.kernel.most_threads);
}

char *translate(const char *ptx, char log[LOG_BYTES]) {
  static __thread char *code;
  static __thread size_t length;
  state = (typeof(state)){.next = ptx, .token = {"start"}, .line = 1, .log = log, .kernel.most_threads = MOST_THREADS};
  state.out = open_memstream(&code, &length);
  *log = 0;
  fputs(prelude, state.out);
  if (!setjmp(state.failed))
    translate_module();
  fclose(state.out);
  while (state.name_count > 0)
    free(state.names[--state.name_count]);
  free(state.names);
  if (!*log)
    return code;
  free(code);
  return NULL;
}
