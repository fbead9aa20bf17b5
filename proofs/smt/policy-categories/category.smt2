; Written by `prophet-exact prove --export`. Do not edit.
; A category's surplus makes up for what it leaves the base short. idle is its lambda.

; The hypotheses can hold. Expected: sat.
(set-logic QF_NRA)
(declare-const idle Real)
(declare-const margins Real)
(declare-const payment Real)
(declare-const surplus Real)
(assert (and (<= 0 idle) (<= idle 1)))
(assert (>= margins payment))
(assert (>= surplus (* idle margins)))
(check-sat)
(reset)

; Can claim 1 of 1 fail? Expected: unsat.
(set-logic QF_NRA)
(declare-const idle Real)
(declare-const margins Real)
(declare-const payment Real)
(declare-const surplus Real)
(assert (and (<= 0 idle) (<= idle 1)))
(assert (>= margins payment))
(assert (>= surplus (* idle margins)))
(assert (not (>= surplus (* idle payment))))
(check-sat)
