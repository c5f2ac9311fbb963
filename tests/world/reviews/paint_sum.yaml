by: First Reviewer
at: 2026-03-04T08:00:00Z
reason: Rounding.
flag: {code: profile_sum, subject: "survey:paint", message: "survey:paint sums to 98.9 %, so it is normalised."}
