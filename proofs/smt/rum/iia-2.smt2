; Written by `prophet-exact prove --export`. Do not edit.
; False: RUM meets 'iia' on every set of a market of 2. A variable ends in its item's number, in 0
; if it is the model's, and in b if it belongs to a second outcome.

; The hypotheses can hold. Expected: sat.
(set-logic QF_NRA)
(declare-const utility_1 Real)
(declare-const utility_2 Real)
(assert (>= utility_1 0))
(assert (>= utility_2 0))
(check-sat)
(reset)

; Can claim 1 of 4 fail? Expected: sat for at least one claim.
(set-logic QF_NRA)
(declare-const outside_0 Real)
(declare-const utility_1 Real)
(declare-const utility_2 Real)
(assert (>= utility_1 0))
(assert (>= utility_2 0))
(assert (not (or
  (or
    (< utility_1 outside_0)
    (and (>= utility_1 outside_0) (= utility_1 0))
    (and (= outside_0 utility_1) (> utility_1 0) (> outside_0 0))
    (and (>= utility_1 outside_0) (> utility_1 0) (<= outside_0 0)))
  (and
    (and (< outside_0 utility_1) (> utility_1 0) (> outside_0 0))
    (= (* outside_0 (- utility_1 outside_0)) (* outside_0 (- utility_1 outside_0)))))))
(check-sat)
(reset)

; Can claim 2 of 4 fail? Expected: sat for at least one claim.
(set-logic QF_NRA)
(declare-const outside_0 Real)
(declare-const utility_1 Real)
(declare-const utility_2 Real)
(assert (>= utility_1 0))
(assert (>= utility_2 0))
(assert (not (or
  (or
    (< utility_2 outside_0)
    (and (>= utility_2 outside_0) (= utility_2 0))
    (and (= outside_0 utility_2) (> utility_2 0) (> outside_0 0))
    (and (>= utility_2 outside_0) (> utility_2 0) (<= outside_0 0)))
  (and
    (and (< outside_0 utility_2) (> utility_2 0) (> outside_0 0))
    (= (* outside_0 (- utility_2 outside_0)) (* outside_0 (- utility_2 outside_0)))))))
(check-sat)
(reset)

; Can claim 3 of 4 fail? Expected: sat for at least one claim.
(set-logic QF_NRA)
(declare-const outside_0 Real)
(declare-const utility_1 Real)
(declare-const utility_2 Real)
(assert (>= utility_1 0))
(assert (>= utility_2 0))
(assert (not (or
  (or
    (and (< utility_1 outside_0) (< utility_2 outside_0))
    (and (< utility_1 outside_0) (= outside_0 utility_2) (> utility_2 0) (> outside_0 0))
    (and
      (< utility_1 outside_0)
      (< outside_0 utility_2)
      (> utility_2 0)
      (> outside_0 0)
      (< utility_1 utility_2))
    (and (>= utility_1 outside_0) (= utility_1 0) (= utility_2 0) (>= utility_2 outside_0))
    (and
      (>= utility_1 outside_0)
      (= utility_1 0)
      (> utility_2 0)
      (>= utility_2 outside_0)
      (<= outside_0 0)
      (< utility_1 utility_2))
    (and
      (= outside_0 utility_1)
      (> utility_1 0)
      (> outside_0 0)
      (< outside_0 utility_2)
      (< utility_1 utility_2)
      (> utility_2 0))
    (and (= outside_0 utility_1) (> utility_1 0) (> outside_0 0) (< utility_2 outside_0))
    (and
      (= outside_0 utility_1)
      (> utility_1 0)
      (> outside_0 0)
      (= utility_2 outside_0)
      (> utility_2 0))
    (and
      (>= utility_1 outside_0)
      (> utility_1 0)
      (<= outside_0 0)
      (> utility_2 0)
      (< utility_2 utility_1)
      (>= utility_2 outside_0))
    (and
      (>= utility_1 outside_0)
      (> utility_1 0)
      (<= outside_0 0)
      (> utility_2 0)
      (= utility_2 utility_1)
      (>= utility_2 outside_0))
    (and
      (>= utility_1 outside_0)
      (> utility_1 0)
      (<= outside_0 0)
      (> utility_2 0)
      (> utility_2 utility_1)
      (>= utility_2 outside_0))
    (and
      (>= utility_1 outside_0)
      (> utility_1 0)
      (<= outside_0 0)
      (= utility_2 0)
      (< utility_2 utility_1)
      (>= utility_2 outside_0)))
  (and
    (and
      (< outside_0 utility_1)
      (> utility_1 0)
      (> outside_0 0)
      (< outside_0 utility_2)
      (< utility_2 utility_1)
      (> utility_2 0))
    (= (* (/ 1 2) outside_0 (- (* 2 utility_1 utility_2) (* outside_0 outside_0) (* utility_2 utility_2))) (* outside_0 outside_0 (- utility_1 outside_0))))
  (and
    (and
      (< outside_0 utility_1)
      (> utility_1 0)
      (> outside_0 0)
      (< outside_0 utility_2)
      (= utility_2 utility_1)
      (> utility_2 0))
    (= (* (/ 1 2) outside_0 (+ outside_0 utility_2) (- utility_1 outside_0)) (* outside_0 outside_0 (- utility_1 outside_0))))
  (and
    (and
      (< outside_0 utility_1)
      (> utility_1 0)
      (> outside_0 0)
      (< outside_0 utility_2)
      (> utility_2 utility_1)
      (> utility_2 0))
    (= (* (/ 1 2) outside_0 (+ outside_0 utility_1) (- utility_1 outside_0)) (* outside_0 outside_0 (- utility_1 outside_0))))
  (and
    (or
      (and
        (< outside_0 utility_1)
        (> utility_1 0)
        (> outside_0 0)
        (< utility_2 outside_0)
        (< utility_2 utility_1))
      (and
        (< outside_0 utility_1)
        (> utility_1 0)
        (> outside_0 0)
        (= utility_2 outside_0)
        (< utility_2 utility_1)
        (> utility_2 0)))
    (= (* outside_0 (- utility_1 outside_0)) (* outside_0 (- utility_1 outside_0)))))))
(check-sat)
(reset)

; Can claim 4 of 4 fail? Expected: sat for at least one claim.
(set-logic QF_NRA)
(declare-const outside_0 Real)
(declare-const utility_1 Real)
(declare-const utility_2 Real)
(assert (>= utility_1 0))
(assert (>= utility_2 0))
(assert (not (or
  (or
    (and (< utility_1 outside_0) (< utility_2 outside_0))
    (and (< utility_1 outside_0) (= outside_0 utility_2) (> utility_2 0) (> outside_0 0))
    (and (>= utility_1 outside_0) (= utility_1 0) (= utility_2 0) (>= utility_2 outside_0))
    (and
      (>= utility_1 outside_0)
      (= utility_1 0)
      (> utility_2 0)
      (>= utility_2 outside_0)
      (<= outside_0 0)
      (< utility_1 utility_2))
    (and (= outside_0 utility_1) (> utility_1 0) (> outside_0 0) (< utility_2 outside_0))
    (and
      (= outside_0 utility_1)
      (> utility_1 0)
      (> outside_0 0)
      (= utility_2 outside_0)
      (> utility_2 0))
    (and
      (< outside_0 utility_1)
      (> utility_1 0)
      (> outside_0 0)
      (< utility_2 outside_0)
      (< utility_2 utility_1))
    (and
      (< outside_0 utility_1)
      (> utility_1 0)
      (> outside_0 0)
      (= utility_2 outside_0)
      (< utility_2 utility_1)
      (> utility_2 0))
    (and
      (>= utility_1 outside_0)
      (> utility_1 0)
      (<= outside_0 0)
      (> utility_2 0)
      (< utility_2 utility_1)
      (>= utility_2 outside_0))
    (and
      (>= utility_1 outside_0)
      (> utility_1 0)
      (<= outside_0 0)
      (> utility_2 0)
      (= utility_2 utility_1)
      (>= utility_2 outside_0))
    (and
      (>= utility_1 outside_0)
      (> utility_1 0)
      (<= outside_0 0)
      (> utility_2 0)
      (> utility_2 utility_1)
      (>= utility_2 outside_0))
    (and
      (>= utility_1 outside_0)
      (> utility_1 0)
      (<= outside_0 0)
      (= utility_2 0)
      (< utility_2 utility_1)
      (>= utility_2 outside_0)))
  (and
    (or
      (and
        (< utility_1 outside_0)
        (< outside_0 utility_2)
        (> utility_2 0)
        (> outside_0 0)
        (< utility_1 utility_2))
      (and
        (= outside_0 utility_1)
        (> utility_1 0)
        (> outside_0 0)
        (< outside_0 utility_2)
        (< utility_1 utility_2)
        (> utility_2 0)))
    (= (* outside_0 (- utility_2 outside_0)) (* outside_0 (- utility_2 outside_0))))
  (and
    (and
      (< outside_0 utility_1)
      (> utility_1 0)
      (> outside_0 0)
      (< outside_0 utility_2)
      (< utility_2 utility_1)
      (> utility_2 0))
    (= (* (/ 1 2) outside_0 (+ outside_0 utility_2) (- utility_2 outside_0)) (* outside_0 outside_0 (- utility_2 outside_0))))
  (and
    (and
      (< outside_0 utility_1)
      (> utility_1 0)
      (> outside_0 0)
      (< outside_0 utility_2)
      (= utility_2 utility_1)
      (> utility_2 0))
    (= (* (/ 1 2) outside_0 (+ outside_0 utility_1) (- utility_2 outside_0)) (* outside_0 outside_0 (- utility_2 outside_0))))
  (and
    (and
      (< outside_0 utility_1)
      (> utility_1 0)
      (> outside_0 0)
      (< outside_0 utility_2)
      (> utility_2 utility_1)
      (> utility_2 0))
    (= (* (/ 1 2) outside_0 (- (* 2 utility_1 utility_2) (* outside_0 outside_0) (* utility_1 utility_1))) (* outside_0 outside_0 (- utility_2 outside_0)))))))
(check-sat)
