/* Compiling patterns. */
#include "request.h"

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
  return pcre2_compile(pattern, length, options, &failure.code, &failure.offset, &context);
}

EXPORT("freeCode") void free_code(pcre2_code *code) { pcre2_code_free(code); }
