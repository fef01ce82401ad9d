/* The one walk over a compiled pattern, which answers all questions that need no tree. */
#include "bytecode.h"

PCRE2_SPTR next_instruction(PCRE2_SPTR at, BOOL utf) {
  PCRE2_UCHAR op = *at;
  PCRE2_SPTR next = at + PRIV(OP_lengths)[op];
  if (op >= OP_CHAR && op < OP_TYPESTAR) return next + (utf && HAS_EXTRALEN(next[-1]));
  if (op >= OP_TYPESTAR && op < OP_CRSTAR) return next + PRIV(OP_lengths)[next[-1]] - 1;
  switch (op) {
    case OP_XCLASS:
    case OP_ECLASS: return at + GET(at, 1);
    case OP_CALLOUT_STR: return at + GET(at, 1 + 2 * LINK_SIZE);
    case OP_MARK:
    case OP_COMMIT_ARG:
    case OP_PRUNE_ARG:
    case OP_SKIP_ARG:
    case OP_THEN_ARG: return next + at[1];
    default: return next;
  }
}

static uint32_t features_at(PCRE2_SPTR at) {
  PCRE2_UCHAR op = *at;
  if (op >= OP_TYPESTAR && op < OP_CRSTAR) op = at[PRIV(OP_lengths)[op] - 1];
  switch (op) {
    case OP_SOM: return USES_SEARCH_ANCHOR;
    case OP_EXTUNI: return USES_GRAPHEME;
    case OP_ANYNL: return USES_LINE_BREAK;
    case OP_ASSERT_SCS: return USES_SCAN;
    case OP_RECURSE: return GET(at, 1) == 0 ? USES_CALL | USES_WHOLE_RECURSION : USES_CALL;
    case OP_CALLOUT:
    case OP_CALLOUT_STR: return USES_CALLOUT;
    case OP_SKIPZERO: return at[1 + GET(at, 2)] == OP_ALT ? USES_OMITTED_ALTERNATION : 0;
    case OP_COMMIT: return USES_VERB | USES_PRUNING | USES_COMMIT;
    case OP_COMMIT_ARG: return USES_VERB | USES_PRUNING | USES_COMMIT | USES_MARK;
    case OP_PRUNE:
    case OP_SKIP:
    case OP_SKIP_ARG:
    case OP_THEN: return USES_VERB | USES_PRUNING;
    case OP_PRUNE_ARG:
    case OP_THEN_ARG: return USES_VERB | USES_PRUNING | USES_MARK;
    case OP_MARK: return USES_VERB | USES_MARK;
    case OP_ACCEPT:
    case OP_ASSERT_ACCEPT: return USES_VERB;
    default: return 0;
  }
}

survey survey_bytecode(PCRE2_SPTR at, BOOL utf) {
  survey found = {0, 0, 0, 0, at};
  /* Lookbehinds inside the branch of another start where that one has gone back to, so they add up. */
  PCRE2_SPTR outer_end = at;
  uint32_t reach = 0;
  for (; *at != OP_END; at = next_instruction(at, utf)) {
    found.features |= features_at(at);
    if ((*at >= OP_STAR && *at < OP_CLASS) || (*at >= OP_ASSERT && *at <= OP_SCOND) || *at == OP_RECURSE) found.choices++;
    else if (*at < OP_ALT || *at > OP_KETRPOS) found.items++;
    if (*at != OP_REVERSE && *at != OP_VREVERSE) continue;
    if (at >= outer_end) {
      outer_end = at - BRACKET + GET(at - BRACKET, 1);
      reach = 0;
    }
    if (reach < INT32_MAX / 2) reach += GET2(at, *at == OP_REVERSE ? 1 : 1 + IMM2_SIZE);
    if (reach > found.reach) found.reach = reach;
  }
  found.end = at;
  return found;
}

EXPORT("survey") const survey *survey_code(const pcre2_code *code) {
  static survey latest;
  latest = survey_bytecode((PCRE2_SPTR)((const uint8_t *)code + code->code_start), code->overall_options & PCRE2_UTF);
  return &latest;
}
