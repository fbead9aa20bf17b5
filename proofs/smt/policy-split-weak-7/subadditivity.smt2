; Written by `prophet-exact prove --export`. Do not edit.
; An item of the prophet's set earns no less among its small, or its large, items alone, where it
; sells no less often. So OPT <= G(small) + G(large).

; The hypotheses can hold. Expected: sat.
(set-logic QF_NRA)
(declare-const revenue Real)
(declare-const share Real)
(declare-const share_in_part Real)
(assert (>= revenue 0))
(assert (and (<= 0 share) (<= share share_in_part) (<= share_in_part 1)))
(check-sat)
(reset)

; Can claim 1 of 1 fail? Expected: unsat.
(set-logic QF_NRA)
(declare-const revenue Real)
(declare-const share Real)
(declare-const share_in_part Real)
(assert (>= revenue 0))
(assert (and (<= 0 share) (<= share share_in_part) (<= share_in_part 1)))
(assert (not (>= (* revenue share_in_part) (* revenue share))))
(check-sat)
