% library(settings).

% not sampled
setting((atom ; qualified), any).
set_setting(+(atom ; qualified), any).
set_setting_default(+(atom ; qualified), any).
