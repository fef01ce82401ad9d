/* Counts the work of PCRE2's matchers over a whole search, which their own match limit does not, and lets the
   interpreter search a window. The build inserts these macros into a copy of the matchers:
   see "hooks" in settings.json. */
#ifndef PCRE2JS_METER_H
#define PCRE2JS_METER_H

#include "request.h"

/* Sets request.fuel and returns 0, or returns the negative code that ends the search. */
IMPORT("refuel") int host_refuel(void);

extern PCRE2_SPTR metered_position;
extern uint32_t metered_turns;

/* In unicode.c. */
uint32_t caseless_prefix(PCRE2_SPTR text, PCRE2_SPTR original, uint32_t bytes, uint32_t options, uint32_t flags);
PCRE2_SPTR rest_of_grapheme(uint32_t c, PCRE2_SPTR at, PCRE2_SPTR begin, PCRE2_SPTR end, BOOL utf, int *count);
int is_script_run(PCRE2_SPTR start, PCRE2_SPTR end, BOOL utf);

/* So much of each other kind of work counts as a step. */
#define LOOKED_UP_UNITS_PER_STEP 4
#define FRAME_BYTES_PER_STEP 1024
#define COMPARED_STATES_PER_STEP 64

#define METER_STEPS(count) \
  if ((request.fuel -= (count)) < 0) { \
    int refusal = host_refuel(); \
    if (refusal < 0) return refusal; \
  }

/* A possessive run makes no frames, so the distance it covers is charged as well. */
#define METER_DISTANCE() \
  if (Feptr > metered_position) request.fuel -= (Feptr - metered_position) / UNITS_PER_STEP;

#define METER_FRAME() \
  if (Frdepth > 0) METER_DISTANCE() \
  metered_position = Feptr; \
  METER_STEPS(1 + frame_copy_size / FRAME_BYTES_PER_STEP)

#define METER_RETURN() \
  METER_DISTANCE() \
  if (Frdepth > 0) metered_position = ((heapframe *)((char *)F - Fback_frame))->eptr;

/* One turn of a tight loop, as over the characters that a lookbehind goes back. */
#define METER_TURN() request.fuel -= ++metered_turns % UNITS_PER_STEP == 0;

/* A call has looked through the open groups, down to `offset`, for an earlier call of the same. */
#define METER_CALL() \
  if (Fcurrent_recurse != RECURSE_UNSET) \
    for (PCRE2_SIZE at = Flast_group_offset; at != offset; \
         at = ((heapframe *)((char *)match_data->heapframes + at - frame_size))->last_group_offset) \
      METER_TURN()

/* An assertion ends where it began, so its distance is charged before it does. */
#define METER_LOOKBEHIND() metered_position = Feptr;
#define METER_ASSERTION_END() \
  if (*bracode >= OP_ASSERT && *bracode <= OP_ASSERT_SCS) { \
    METER_DISTANCE() \
    metered_position = Feptr; \
  }

/* A reference that fails has moved nowhere, however much it has compared. So a long one is compared here first. */
#define METER_REFERENCE() \
  if (length > UNITS_PER_STEP) { \
    PCRE2_SIZE left = mb->end_subject - eptr, wanted = length < left ? length : left, same = 0; \
    if (caseless) same = caseless_prefix(eptr, p, CU2BYTES(wanted), mb->poptions, caseopts) / sizeof *p; \
    else while (same < wanted && eptr[same] == p[same]) same++; \
    request.fuel -= same / (caseless ? LOOKED_UP_UNITS_PER_STEP : UNITS_PER_STEP); \
    if (same < wanted) return -1; \
  }

/* These two stand in for PCRE2's functions. A repeated \X makes no frames, so it looks at the fuel itself. */
#define METERED_SCRIPT_RUN(start, end, utf) \
  (request.fuel -= ((end) - (start)) / LOOKED_UP_UNITS_PER_STEP, is_script_run(start, end, utf))
#define METERED_GRAPHEME(...) \
  ({ \
    METER_STEPS(0) \
    rest_of_grapheme(__VA_ARGS__); \
  })

#undef _pcre2_script_run
#define _pcre2_script_run METERED_SCRIPT_RUN
#undef _pcre2_extuni
#define _pcre2_extuni METERED_GRAPHEME

/* Under FIRSTLINE each attempt looks for the end of the line, which need not be sought twice. */
#define RECALL_LINE_END() \
  if (t < request.line_end) t = request.line_end;
#define NOTE_LINE_END() request.line_end = t;

/* The states that a partial match leaves belong to `scan`. That is before the end if an assertion met the end. */
#define METER_DFA_STEP() \
  if (rlevel == 1) { \
    if (ptr == current_subject) request.attempts++; \
    request.scan = position_of(ptr); \
    if ((mb->moptions & PCRE2_DFA_RESTART) != 0) start_offset = PCRE2_UNSET; /* \G lies behind. */ \
  } \
  METER_STEPS(1 + active_count)

/* Each state is compared with all before it. */
#define METER_DFA_STATE() METER_STEPS(i / COMPARED_STATES_PER_STEP)

/* A search may be taken up from a later start, and \G stays where it was. An attempt that begins before the end is
   partial even if it has not moved, as `.{5}` has not when it finds too little left. */
#define BEGIN_ATTEMPT() \
  request.attempts++; \
  request.start = position_of(start_match); \
  mb->start_offset = address_of(request.from) - subject; \
  mb->allowemptypartial = \
      start_match < end_subject || re->max_lookbehind > 0 || (re->flags & (PCRE2_MATCH_EMPTY | PCRE2_HASACCEPT));

/* PCRE2 notes how far back only a fixed lookbehind has read, so `(?<=(.?))\1*` would be complete at an open end. */
#define NOTE_VARIABLE_LOOKBEHIND() \
  if (Feptr < mb->start_used_ptr) mb->start_used_ptr = Feptr;

/* `^` fails after a newline at the end, but will hold there if more follows. */
#define CHECK_PARTIAL_LINE_START() \
  if (Feptr == mb->end_subject && Feptr != mb->start_subject && mb->partial != 0 && \
      (mb->poptions & PCRE2_ALT_CIRCUMFLEX) == 0 && WAS_NEWLINE(Feptr)) { \
    SCHECK_PARTIAL(); \
  }

/* The same for the DFA matcher, where `$` also holds before a last newline only until more follows. */
#define CHECK_DFA_LINE_START() \
  if (clen == 0 && ptr != start_subject && (mb->moptions & PCRE2_PARTIAL_HARD) != 0 && WAS_NEWLINE(ptr)) \
    could_continue = TRUE;
#define CHECK_DFA_LAST_NEWLINE() \
  if ((mb->moptions & (PCRE2_PARTIAL_HARD | PCRE2_NOTEOL)) == PCRE2_PARTIAL_HARD && clen > 0 && \
      (mb->poptions & PCRE2_DOLLAR_ENDONLY) == 0 && IS_NEWLINE(ptr) && ptr == end_subject - mb->nllen) \
    return PCRE2_ERROR_PARTIAL;

/* An edge of a fragment is not one of the subject. */
#define CHECK_CUT_BEGIN() \
  if ((request.options & CUT_BEGIN) != 0) RRETURN(MATCH_NOMATCH);
/* `\z` and `\Z` look for the true end, which is put further off than a newline is long. */
#define NOTE_CUT_END() \
  if ((request.options & CUT_END) != 0) mb->true_end_subject += 3;

/* A scan of a substring sets NOTEOL aside, and PCRE2 leaves it so when the scan has matched. */
#define LEAVE_SCAN() mb->moptions = P->fields.op_assert_scs.saved_moptions;
#define REENTER_SCAN() mb->moptions &= ~PCRE2_NOTEOL;

/* Outside UTF mode no escape may stand for more than a byte. */
#define CHECK_8_BIT_ESCAPE() \
  if (is_compiling_8_bit && !utf && escape == 0 && c > 0xff && *errorcodeptr == 0) { \
    *errorcodeptr = ptr[-1] == '}' ? ERR34 : ptr[-4] == '\\' ? ERR51 : ERR77; \
    if (ptr[-1] == '}') --*ptrptr; \
  }

#endif
