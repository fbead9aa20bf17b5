; Written by `prophet-exact prove --export`. Do not edit.
; NestedLogit meets 'substitutable' on every set of a market of 1. A variable ends in its item's
; number, in 0 if it is the model's, and in b if it belongs to a second outcome.

; The hypotheses can hold. Expected: sat.
(set-logic QF_NRA)
(declare-const attraction_1 Real)
(declare-const outside_0 Real)
(assert (>= outside_0 0))
(assert (>= attraction_1 0))
(check-sat)
(reset)

; Can claim 1 of 1 fail? Expected: unsat.
(set-logic QF_NRA)
(declare-const attraction_1 Real)
(declare-const outside_0 Real)
(declare-const root.6dc2be4cfe430d3e Real)
(assert (>= outside_0 0))
(assert (>= attraction_1 0))
(assert (not (=>
  (or
    (> 0 attraction_1)
    (and
      (>= root.6dc2be4cfe430d3e 0)
      (= (* root.6dc2be4cfe430d3e root.6dc2be4cfe430d3e) attraction_1)))
  (or
    (= attraction_1 0)
    (and
      (and (> attraction_1 0) (> root.6dc2be4cfe430d3e 0) (> (+ outside_0 root.6dc2be4cfe430d3e) 0))
      (>= (* root.6dc2be4cfe430d3e (+ outside_0 root.6dc2be4cfe430d3e)) (- (+ (* outside_0 root.6dc2be4cfe430d3e) (* root.6dc2be4cfe430d3e root.6dc2be4cfe430d3e)) attraction_1)))))))
(check-sat)
