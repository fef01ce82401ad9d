/* What JavaScript, the bridge and generated code share. Field offsets reach TypeScript through constants.json. */
#ifndef PCRE2JS_REQUEST_H
#define PCRE2JS_REQUEST_H

#include <stddef.h>

#include "pcre2_internal.h"

/* One search. Positions are indices into the subject, of which memory holds only a window. */
typedef struct {
  /* The window, and the address that position 0 would have. That one may have wrapped round. */
  PCRE2_SPTR begin;
  PCRE2_SPTR end;
  uintptr_t origin;
  /* Each equals its edge of the window if the subject goes on there, and is otherwise NULL. */
  PCRE2_SPTR open_begin;
  PCRE2_SPTR open_end;

  /* Where \G holds. */
  uint32_t from;
  /* The first start position that has not been ruled out. The engines move it on. */
  uint32_t start;
  uint32_t options;

  /* Records of a start and an end for each group, -1 where unset, and then the mark. */
  int32_t *results;
  uint32_t capacity;
  /* The last mark passed, whether or not it is part of a match. */
  PCRE2_SPTR mark;

  /* Steps left before the host must be asked for more, and start positions tried since it last was. */
  int32_t fuel;
  uint32_t attempts;
  uint32_t heap_limit;
  uint32_t depth_limit;

  /* For generated code: how far the scan has come, and how much further it goes before it pauses. The DFA
     matcher sets the first too. */
  uint32_t scan;
  uint32_t stint;
  /* The steps that each start position earns. */
  uint32_t credit;
  uint8_t *stack;
  uint8_t *stack_limit;
  /* The table of failed states, biased so that position 0 is at this address. */
  uint8_t *memo;
  /* The lowest and the highest of its rows that have been written to. */
  uint8_t *memo_low;
  uint8_t *memo_high;
  /* Where the code unit that every match contains was last found, and where the first line ends. */
  PCRE2_SPTR required_at;
  PCRE2_SPTR line_end;
  /* The locals of generated code, on their way from one of its functions to the next. */
  uint32_t carry[160];
} search_request;

extern search_request request;

int interpret(const pcre2_code *code);

/* All that a direct search may take. One that needs more is made in windows. */
enum {
  DIRECT_UNITS = 2048,
  DIRECT_RECORD_WORDS = 2048,
  DIRECT_STACK_BYTES = 65536,
  DIRECT_HEAP_KIB = 1024,
  DIRECT_STEPS = 20000,
  DIRECT_INTERPRETER_STEPS = 4000,
  /* The steps that each start position earns. */
  DIRECT_CREDIT = 256
};

/* Generated code reads whole vectors, so a subject needs this many readable bytes on each side. Those before it
   must be zero. Those after it may hold anything. */
#define SUBJECT_PADDING 256

/* A direct search makes no callouts, so none is ever suspended, and all can share this. */
typedef struct {
  uint8_t stack[DIRECT_STACK_BYTES];
  int32_t records[DIRECT_RECORD_WORDS];
  uint8_t zeros[SUBJECT_PADDING];
  PCRE2_UCHAR units[DIRECT_UNITS + SUBJECT_PADDING];
} direct_space;

/* Among the options of a search: the subject goes on at that side. */
#define OPEN_BEGIN 0x200
#define OPEN_END 0x400

/* Among its options: invalid UTF-8 lies beyond that edge of the window, so the subject does not end there. */
#define CUT_BEGIN 0x800
#define CUT_END 0x1000

/* Among the extra options of a pattern: it is read as PCRE2's 8-bit library would. */
#define EXTRA_8_BIT 0x40000000
extern int is_compiling_8_bit;

static inline uint32_t position_of(PCRE2_SPTR at) { return ((uintptr_t)at - request.origin) / sizeof *at; }
static inline PCRE2_SPTR address_of(uint32_t position) {
  return (PCRE2_SPTR)(request.origin + position * sizeof(PCRE2_UCHAR));
}

/* A run over this many units counts as a step. */
#define UNITS_PER_STEP 16

#define REQUEST_WORD(field) (offsetof(search_request, field) / 4)

#define EXPORT(name) __attribute__((used, export_name(name)))
#define IMPORT(name) __attribute__((import_module("env"), import_name(name)))

#endif
