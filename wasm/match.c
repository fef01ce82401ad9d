/* Runs the request on PCRE2's own matchers. */
#include "meter.h"

search_request request;
PCRE2_SPTR metered_position;
uint32_t metered_turns;

EXPORT("requestAddress") search_request *request_address(void) { return &request; }

/* Returns 0 to go on, 1 to fail here, or the negative code that ends the search. Generated code calls it too. */
IMPORT("callout")
int host_callout(uint32_t number, PCRE2_SPTR string, uint32_t string_length, uint32_t pattern_offset,
                 uint32_t next_item_length, uint32_t start, uint32_t position, const PCRE2_SIZE *captures,
                 uint32_t capture_top);

static int forward_callout(pcre2_callout_block *block, void *unused) {
  (void)unused;
  /* A pattern with a listener is given the whole subject, so the block's offsets are positions. */
  request.mark = block->mark;
  return host_callout(block->callout_number, block->callout_string, block->callout_string_length,
                      block->pattern_position, block->next_item_length, block->start_match,
                      block->current_position, block->offset_vector, block->capture_top);
}

static pcre2_match_context request_context(void) {
  pcre2_match_context context = PRIV(default_match_context);
  context.callout = forward_callout;
  context.match_limit = UINT32_MAX;
  context.heap_limit = request.heap_limit;
  context.depth_limit = request.depth_limit;
  return context;
}

/* Most searches share one block, to keep its frames. A search inside a callout finds it taken. */
#define SPARE_PAIRS 128
#define SPARE_FRAME_BYTES (256 * 1024)
static pcre2_match_data *spare;

static pcre2_match_data *take_match_data(uint32_t pairs) {
  pcre2_match_data *data = spare;
  /* Frames left by another search would let this one exceed its heap limit. */
  if (data == NULL || pairs > SPARE_PAIRS || data->heapframes_size / 1024 > request.heap_limit)
    return pcre2_match_data_create(pairs > SPARE_PAIRS ? pairs : SPARE_PAIRS, NULL);
  spare = NULL;
  return data;
}

static void return_match_data(pcre2_match_data *data) {
  if (spare == NULL && data->oveccount == SPARE_PAIRS && data->heapframes_size <= SPARE_FRAME_BYTES)
    spare = data;
  else
    pcre2_match_data_free(data);
}

/* PCRE2's interpreter again, built without Unicode: see "variants" in settings.json. A host compiles a function
   as a whole on its first call, and this one is half the size. It runs faster, too. */
__typeof__(pcre2_match) match_without_unicode;

static int needs_unicode(const pcre2_code *code) {
  return (code->overall_options & (PCRE2_UTF | PCRE2_UCP)) != 0 || (code->flags & PCRE2_HASBKPORX) != 0;
}

/* The interpreter's private code for (*ACCEPT) in an assertion escapes if its group is called from outside one. */
#define STRAY_ACCEPT (-999)

static void write_record(const pcre2_match_data *data, uint32_t set_pairs, uint32_t pairs) {
  for (uint32_t i = 0; i < 2 * pairs; i++) {
    int is_set = i < 2 * set_pairs && data->ovector[i] != PCRE2_UNSET;
    request.results[i] = is_set ? (int32_t)position_of(request.begin + data->ovector[i]) : -1;
  }
  request.results[2 * pairs] = (int32_t)data->mark;
}

/* Writes one record and returns 1, or returns PCRE2's code. A partial match begins at the request's start. */
EXPORT("interpret") int interpret(const pcre2_code *code) {
  uint32_t pairs = code->top_bracket + 1;
  uint32_t options = (request.options & ~(CUT_BEGIN | CUT_END)) | PCRE2_NO_UTF_CHECK;
  if (request.open_end != NULL) options |= PCRE2_PARTIAL_HARD;
  pcre2_match_context context = request_context();
  pcre2_match_data *data = take_match_data(pairs);
  if (data == NULL) return PCRE2_ERROR_NOMEMORY;

  data->mark = request.line_end = NULL;
  int status = (needs_unicode(code) ? pcre2_match : match_without_unicode)(
      code, request.begin, request.end - request.begin, address_of(request.start) - request.begin, options, data,
      &context);
  request.mark = data->mark;
  if (status > 0) write_record(data, status, pairs);
  if (status == PCRE2_ERROR_PARTIAL) request.start = position_of(request.begin + data->ovector[0]);
  return_match_data(data);
  if (status == STRAY_ACCEPT) return PCRE2_ERROR_INTERNAL;
  return status > 0 ? 1 : status;
}

/* Writes up to `capacity` pairs of a start and an end, longest first. Returns their number, 0 if there
   are more, or PCRE2's code. The window is the whole subject. */
EXPORT("matchDfa") int match_dfa(const pcre2_code *code, int *workspace, uint32_t workspace_length) {
  pcre2_match_context context = request_context();
  pcre2_match_data *data = pcre2_match_data_create(request.capacity, NULL);
  if (data == NULL) return PCRE2_ERROR_NOMEMORY;

  request.line_end = NULL;
  int status = pcre2_dfa_match(code, request.begin, request.end - request.begin, request.from,
                               request.options | PCRE2_NO_UTF_CHECK, data, &context, workspace,
                               workspace_length);
  int pairs = status == PCRE2_ERROR_PARTIAL ? 1 : status == 0 ? (int)request.capacity : status;
  if (pairs > 0) memcpy(request.results, data->ovector, 2 * pairs * sizeof(PCRE2_SIZE));
  pcre2_match_data_free(data);
  return status;
}
