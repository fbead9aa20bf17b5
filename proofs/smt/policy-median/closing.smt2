; Written by `prophet-exact prove --export`. Do not edit.
; The lemmas give the guarantee of the policy median. idle is the chance that nothing passes: at
; least 1/2 under the strict test, which is used when margins >= tau, and at most 1/2 otherwise.

; The hypotheses can hold. Expected: sat.
(set-logic QF_NRA)
(declare-const gamma Real)
(declare-const idle Real)
(declare-const margins Real)
(declare-const opt Real)
(declare-const tau Real)
(declare-const value Real)
(assert (>= opt 0))
(assert (and (<= 0 gamma) (<= gamma 1)))
(assert (>= tau 0))
(assert (>= margins 0))
(assert (>= margins (- opt (* gamma tau))))
(assert (>= value (- (+ (* idle margins) tau) (* idle tau))))
(assert (or
  (and (>= margins tau) (and (<= (/ 1 2) idle) (<= idle 1)))
  (and (> tau margins) (and (<= 0 idle) (<= idle (/ 1 2))))))
(check-sat)
(reset)

; Can claim 1 of 1 fail? Expected: unsat.
(set-logic QF_NRA)
(declare-const gamma Real)
(declare-const idle Real)
(declare-const margins Real)
(declare-const opt Real)
(declare-const tau Real)
(declare-const value Real)
(assert (>= opt 0))
(assert (and (<= 0 gamma) (<= gamma 1)))
(assert (>= tau 0))
(assert (>= margins 0))
(assert (>= margins (- opt (* gamma tau))))
(assert (>= value (- (+ (* idle margins) tau) (* idle tau))))
(assert (or
  (and (>= margins tau) (and (<= (/ 1 2) idle) (<= idle 1)))
  (and (> tau margins) (and (<= 0 idle) (<= idle (/ 1 2))))))
(assert (not (>= (* 2 value) opt)))
(check-sat)
