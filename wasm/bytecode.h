/* Reading a compiled pattern. */
#ifndef PCRE2JS_BYTECODE_H
#define PCRE2JS_BYTECODE_H

#include <stdlib.h>

#include "request.h"

/* The length of an opcode with a link: of ALT, KET and most opening brackets. */
#define BRACKET (1 + LINK_SIZE)

PCRE2_SPTR next_instruction(PCRE2_SPTR at, BOOL utf);

/* From an opening bracket or an ALT, the KET of its group. */
static inline PCRE2_SPTR ket_of(PCRE2_SPTR at) {
  do at += GET(at, 1);
  while (*at == OP_ALT);
  return at;
}

enum {
  USES_SEARCH_ANCHOR = 1 << 0,
  USES_GRAPHEME = 1 << 1,
  USES_SCAN = 1 << 2,
  USES_CALL = 1 << 3,
  USES_WHOLE_RECURSION = 1 << 4,
  USES_CALLOUT = 1 << 5,
  /* Any but (*FAIL). */
  USES_VERB = 1 << 6,
  USES_MARK = 1 << 7,
  /* PCRE2 can take the first character of a pattern from the second branch of `(?:|(?=a)a){0}`. */
  USES_OMITTED_ALTERNATION = 1 << 8,
  USES_COMMIT = 1 << 9,
  USES_LINE_BREAK = 1 << 10,
  /* A verb that ends backtracking. */
  USES_PRUNING = 1 << 11
};

typedef struct {
  uint32_t features;
  /* The characters that lookbehinds, one inside another, can go back. Calls and scans can lead further. */
  uint32_t reach;
  /* The instructions that open a group or repeat an item, and all others but brackets. */
  uint32_t choices;
  uint32_t items;
  PCRE2_SPTR end;
} survey;

survey survey_bytecode(PCRE2_SPTR start, BOOL utf);

/* An instruction that takes a character, with its repeat if it has one. */
typedef struct {
  /* OP_CHAR to OP_NOTI, a type such as OP_DIGIT, or a class. */
  PCRE2_UCHAR op;
  PCRE2_SPTR operand;
  BOOL is_optional;
  BOOL is_lazy;
  PCRE2_SPTR next;
} item;

/* Returns whether there is an item at `at`. */
BOOL read_item(PCRE2_SPTR at, const compile_block *pattern, item *found);

/* These may answer TRUE where they cannot tell. */
BOOL item_may_take(const item *item, uint32_t c, const compile_block *pattern);
BOOL items_may_overlap(const item *a, const item *b, const compile_block *pattern);

static inline BOOL is_utf(const compile_block *pattern) { return (pattern->external_options & PCRE2_UTF) != 0; }

#endif
