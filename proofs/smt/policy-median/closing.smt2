; Written by `prophet-exact prove --export`. Do not edit.
; The lemmas give the guarantee of the policy median. idle is the chance that nothing passes: at
; most 1/2 where the engines let a revenue at the median pass, and at least 1/2 where they do not.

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
(assert (and (<= 0 idle) (<= idle 1)))
(assert (>= margins (- opt (* gamma tau))))
(assert (>= value (- (+ (* idle margins) tau) (* idle tau))))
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
(assert (and (<= 0 idle) (<= idle 1)))
(assert (>= margins (- opt (* gamma tau))))
(assert (>= value (- (+ (* idle margins) tau) (* idle tau))))
(assert (not (or
  (and (>= margins tau) (=> (>= idle (/ 1 2)) (>= (* 2 value) opt)))
  (and (< margins tau) (=> (>= (/ 1 2) idle) (>= (* 2 value) opt))))))
(check-sat)
