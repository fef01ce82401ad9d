// What turns a pattern into one that PCRE2 takes. A build for Node loads all that lies behind these functions on first use.
export { directCounts } from './counted-groups.js';
export { translate } from './ecmascript/translate.js';
export { respellOlderPcre2 } from './older-pcre2.js';
export { isLengthRefusal, redirectLookbehinds } from './refused-lookbehinds.js';
export { keepNels } from './keep-nels.js';
