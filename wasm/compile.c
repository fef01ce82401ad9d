/* Compiling patterns. */
#include "bytecode.h"

/* Set when `compile` returns NULL. */
static struct {
  int code;
  PCRE2_SIZE offset;
} failure;

EXPORT("failureCode") int failure_code(void) { return failure.code; }
EXPORT("failureOffset") PCRE2_SIZE failure_offset(void) { return failure.offset; }

EXPORT("errorMessage") int error_message(int code, PCRE2_UCHAR *buffer, PCRE2_SIZE capacity) {
  return pcre2_get_error_message(code, buffer, capacity);
}

int is_compiling_8_bit;

/* In measuring a group, PCRE2 passes over a later branch that refers to that group, even if the reference is optional.
   So it takes `(aaa|b\1*)` to need three characters. A call can lead to such a reference from anywhere. */
static BOOL may_overstate_length(const pcre2_code *code) {
  PCRE2_SPTR at = (PCRE2_SPTR)((const uint8_t *)code + code->code_start);
  BOOL utf = (code->overall_options & PCRE2_UTF) != 0;
  BOOL has_calls = (survey_bytecode(at, utf).features & USES_CALL) != 0;
  BOOL has_branches = FALSE, may_refer_to_itself = FALSE;
  for (PCRE2_SPTR next, capture_end = at; *at != OP_END; at = next) {
    next = next_instruction(at, utf);
    BOOL captures = *at == OP_CBRA || *at == OP_SCBRA || *at == OP_CBRAPOS || *at == OP_SCBRAPOS;
    if (captures && at >= capture_end) capture_end = ket_of(at);
    BOOL repeats_reference = *at >= OP_REF && *at <= OP_DNREFI && *next >= OP_CRSTAR && *next <= OP_CRPOSRANGE;
    may_refer_to_itself |= repeats_reference && (has_calls || at < capture_end);
    has_branches |= *at == OP_ALT;
  }
  return has_branches && may_refer_to_itself;
}

EXPORT("compile")
pcre2_code *compile(PCRE2_SPTR pattern, PCRE2_SIZE length, uint32_t options, uint32_t extra_options,
                    uint32_t newline, uint32_t bsr, uint32_t max_lookbehind, PCRE2_SIZE max_size) {
  pcre2_compile_context context = PRIV(default_compile_context);
  pcre2_set_compile_extra_options(&context, extra_options & ~EXTRA_8_BIT);
  is_compiling_8_bit = (extra_options & EXTRA_8_BIT) != 0;
  pcre2_set_newline(&context, newline);
  pcre2_set_bsr(&context, bsr);
  pcre2_set_max_varlookbehind(&context, max_lookbehind);
  pcre2_set_max_pattern_compiled_length(&context, max_size);
  pcre2_code *code = pcre2_compile(pattern, length, options, &failure.code, &failure.offset, &context);
  if (code == NULL || code->top_backref == 0) return code;
  if (may_overstate_length(code)) code->minlength = 0;
  /* An optional reference makes PCRE2 forget an (*ACCEPT) before it, so it takes `(*ACCEPT)\1*a` to begin with `a`. */
  if ((code->flags & PCRE2_HASACCEPT) != 0 && (code->flags & PCRE2_FIRSTSET) != 0) {
    code->flags &= ~(PCRE2_FIRSTSET | PCRE2_FIRSTCASELESS);
    code->minlength = 0;
  }
  return code;
}

EXPORT("freeCode") void free_code(pcre2_code *code) { pcre2_code_free(code); }
