% library(base64).

% sampled
base64(+text, word/text).
base64(word, +text).
base64url(+text, word/text).
base64url(word, +text).
