/* Says where PCRE2's interpreter would make its next attempt. Verbs and callouts can observe that, so the
   generated code of their patterns must skip exactly the positions that the interpreter skips. */
#include "request.h"

static int is_newline_unit(const pcre2_code *code, uint32_t unit) {
  switch (code->newline_convention) {
    case PCRE2_NEWLINE_LF: return unit == '\n';
    case PCRE2_NEWLINE_CR: return unit == '\r';
    case PCRE2_NEWLINE_NUL: return unit == 0;
    case PCRE2_NEWLINE_ANYCRLF: return unit == '\n' || unit == '\r';
    case PCRE2_NEWLINE_ANY: return unit - '\n' < 4 || unit == 0x85 || unit - 0x2028 < 2;
    default: return 0;
  }
}

static int is_inside_crlf(PCRE2_SPTR at) {
  return at > request.begin && at < request.end && at[-1] == '\r' && at[0] == '\n';
}

static int is_at_newline(const pcre2_code *code, PCRE2_SPTR at) {
  return code->newline_convention == PCRE2_NEWLINE_CRLF ? is_inside_crlf(at + 1) : is_newline_unit(code, *at);
}

static int is_after_newline(const pcre2_code *code, PCRE2_SPTR at) {
  return code->newline_convention == PCRE2_NEWLINE_CRLF ? is_inside_crlf(at - 1) : is_newline_unit(code, at[-1]);
}

static uint32_t twin_of(const pcre2_code *code, uint32_t unit, uint32_t caseless_flag) {
  if ((code->flags & caseless_flag) == 0) return unit;
  return unit < 128 || (code->overall_options & (PCRE2_UTF | PCRE2_UCP)) != 0 ? UCD_OTHERCASE(unit) : unit;
}

static PCRE2_SPTR find_either(PCRE2_SPTR at, PCRE2_SPTR end, uint32_t unit, uint32_t twin) {
  while (at < end && *at != unit && *at != twin) at++;
  return at;
}

/* The first position before `end` whose unit can begin a match, or `end`. */
static PCRE2_SPTR find_first_unit(const pcre2_code *code, PCRE2_SPTR at, PCRE2_SPTR end) {
  if ((code->flags & PCRE2_FIRSTSET) != 0)
    return find_either(at, end, code->first_codeunit, twin_of(code, code->first_codeunit, PCRE2_FIRSTCASELESS));
  for (; at < end; at++) {
    uint32_t bit = *at > 255 ? 255 : *at;
    if (code->start_bitmap[bit / 8] >> bit % 8 & 1) break;
  }
  return at;
}

static PCRE2_SPTR find_line_start(const pcre2_code *code, PCRE2_SPTR at, PCRE2_SPTR end) {
  if (at == address_of(request.from) || (at == request.begin && (request.options & CUT_BEGIN) != 0)) return at;
  while (at < end && !is_after_newline(code, at)) at++;
  int takes_either = is_newline_unit(code, '\r') && is_newline_unit(code, '\n');
  return takes_either && at < end && is_inside_crlf(at) ? at + 1 : at;
}

static int lacks_required_unit(const pcre2_code *code, PCRE2_SPTR start, int anchored) {
  PCRE2_SPTR at = start + ((code->flags & PCRE2_FIRSTSET) != 0);
  if ((code->flags & PCRE2_LASTSET) == 0 || at <= request.required_at) return 0;
  if (request.end - start >= (anchored ? REQ_CU_MAX : REQ_CU_MAX * 1000)) return 0;
  request.required_at =
      find_either(at, request.end, code->last_codeunit, twin_of(code, code->last_codeunit, PCRE2_LASTCASELESS));
  return request.required_at >= request.end;
}

static PCRE2_SPTR find_line_end(const pcre2_code *code, PCRE2_SPTR at) {
  if (at > request.line_end) {
    while (at < request.end && !is_at_newline(code, at)) at++;
    request.line_end = at;
  }
  return request.line_end;
}

/* The position of the first attempt from `at` on, or NULL if the search ends there. Of `code` it reads the header. */
EXPORT("nextAttempt") PCRE2_SPTR next_attempt(const pcre2_code *code, PCRE2_SPTR at) {
  if ((code->optimization_flags & PCRE2_OPTIM_START_OPTIMIZE) == 0) return at;
  int anchored = ((code->overall_options | request.options) & PCRE2_ANCHORED) != 0;
  int starts_line = (code->flags & (PCRE2_FIRSTSET | PCRE2_STARTLINE)) == PCRE2_STARTLINE;
  int is_open = request.open_end != NULL;

  PCRE2_SPTR end = request.end;
  if (anchored && at < end) end = at + 1;
  if (!anchored && (code->overall_options & PCRE2_FIRSTLINE) != 0) end = find_line_end(code, at);

  if (starts_line) {
    if (!anchored) at = find_line_start(code, at, end);
  } else if ((code->flags & (PCRE2_FIRSTSET | PCRE2_FIRSTMAPSET)) != 0) {
    at = find_first_unit(code, at, end);
    if (anchored ? at == end : at == request.end && !is_open) return NULL;
  }
  if (is_open) return at;
  return request.end - at < code->minlength || lacks_required_unit(code, at, anchored) ? NULL : at;
}
