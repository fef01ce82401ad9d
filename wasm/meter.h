/* Counts the work of PCRE2's matchers over a whole search, which their own match limit does not, and lets the
   interpreter search a window. The build inserts these macros into a copy of the matchers:
   see "hooks" in settings.json. */
#ifndef PCRE2JS_METER_H
#define PCRE2JS_METER_H

#include "request.h"

/* Sets request.fuel and returns 0, or returns the negative code that ends the search. */
IMPORT("refuel") int host_refuel(void);

extern PCRE2_SPTR metered_position;

#define UNITS_PER_STEP 16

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
  METER_STEPS(1)

#define METER_RETURN() \
  METER_DISTANCE() \
  if (Frdepth > 0) metered_position = ((heapframe *)((char *)F - Fback_frame))->eptr;

#define METER_DFA_STEP() \
  if (rlevel == 1 && ptr == current_subject) request.attempts++; \
  METER_STEPS(1 + active_count)

/* A search may be taken up from a later start, and \G stays where it was. An attempt that begins before the end is
   partial even if it has not moved, as `.{5}` has not when it finds too little left. */
#define BEGIN_ATTEMPT() \
  request.attempts++; \
  request.start = position_of(start_match); \
  mb->start_offset = address_of(request.from) - subject; \
  mb->allowemptypartial = \
      start_match < end_subject || re->max_lookbehind > 0 || (re->flags & (PCRE2_MATCH_EMPTY | PCRE2_HASACCEPT));

/* `^` fails after a newline at the end, but will hold there if more follows. */
#define CHECK_PARTIAL_LINE_START() \
  if (Feptr == mb->end_subject && Feptr != mb->start_subject && mb->partial != 0 && \
      (mb->poptions & PCRE2_ALT_CIRCUMFLEX) == 0 && WAS_NEWLINE(Feptr)) { \
    SCHECK_PARTIAL(); \
  }

/* An edge of a fragment is not one of the subject. */
#define CHECK_CUT_BEGIN() \
  if ((request.options & CUT_BEGIN) != 0) RRETURN(MATCH_NOMATCH);
/* `\z` and `\Z` look for the true end, which is put further off than a newline is long. */
#define NOTE_CUT_END() \
  if ((request.options & CUT_END) != 0) mb->true_end_subject += 3;

/* Outside UTF mode no escape may stand for more than a byte. */
#define CHECK_8_BIT_ESCAPE() \
  if (is_compiling_8_bit && !utf && escape == 0 && c > 0xff && *errorcodeptr == 0) { \
    *errorcodeptr = ptr[-1] == '}' ? ERR34 : ptr[-4] == '\\' ? ERR51 : ERR77; \
    if (ptr[-1] == '}') --*ptrptr; \
  }

#endif
