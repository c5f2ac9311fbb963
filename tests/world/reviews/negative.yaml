by: First Reviewer
at: 2026-03-04T08:00:00Z
reason: It corrects the year before.
flag: {code: negative_emission, subject: DE 2H2 Distilleries, message: DE 2H2 Distilleries is negative in 2020. It is kept.}
