/* Compiling patterns, and converting them from other syntaxes. */
#include "request.h"

/* Each is set when a call below returns NULL; `offset` is also the length of a converted pattern. */
static struct {
  int code;
  PCRE2_SIZE offset;
} failure;

EXPORT("failureCode") int failure_code(void) { return failure.code; }
EXPORT("failureOffset") PCRE2_SIZE failure_offset(void) { return failure.offset; }

EXPORT("errorMessage") int error_message(int code, PCRE2_UCHAR *buffer, PCRE2_SIZE capacity) {
  return pcre2_get_error_message(code, buffer, capacity);
}

EXPORT("compile")
pcre2_code *compile(PCRE2_SPTR pattern, PCRE2_SIZE length, uint32_t options, uint32_t extra_options,
                    uint32_t newline, uint32_t bsr, uint32_t max_lookbehind, PCRE2_SIZE max_size) {
  pcre2_compile_context context = PRIV(default_compile_context);
  pcre2_set_compile_extra_options(&context, extra_options);
  pcre2_set_newline(&context, newline);
  pcre2_set_bsr(&context, bsr);
  pcre2_set_max_varlookbehind(&context, max_lookbehind);
  pcre2_set_max_pattern_compiled_length(&context, max_size);
  return pcre2_compile(pattern, length, options, &failure.code, &failure.offset, &context);
}

EXPORT("freeCode") void free_code(pcre2_code *code) { pcre2_code_free(code); }

EXPORT("convert")
PCRE2_UCHAR *convert(PCRE2_SPTR pattern, PCRE2_SIZE length, uint32_t options, uint32_t separator,
                     uint32_t escape) {
  pcre2_convert_context context = PRIV(default_convert_context);
  PCRE2_UCHAR *converted = NULL;
  failure.offset = 0;
  failure.code = pcre2_set_glob_separator(&context, separator);
  if (failure.code == 0) failure.code = pcre2_set_glob_escape(&context, escape);
  if (failure.code == 0)
    failure.code = pcre2_pattern_convert(pattern, length, options, &converted, &failure.offset, &context);
  return failure.code == 0 ? converted : NULL;
}

EXPORT("freeConverted") void free_converted(PCRE2_UCHAR *converted) {
  pcre2_converted_pattern_free(converted);
}
