; Written by `prophet-exact prove --export`. Do not edit.
; 'weak-iia' for any set. The set is an item, one cheaper and one dearer item, and the blocks of the
; other cheaper and dearer ones. Each part is considered with chance q, which is 0 if it is absent.

; The hypotheses can hold. Expected: sat.
(set-logic QF_NRA)
(declare-const q_cheaper Real)
(declare-const q_dearer Real)
(declare-const q_item Real)
(declare-const q_one_cheaper Real)
(declare-const q_one_dearer Real)
(assert (and (<= 0 q_cheaper) (<= q_cheaper 1)))
(assert (and (<= 0 q_one_cheaper) (<= q_one_cheaper 1)))
(assert (and (<= 0 q_item) (<= q_item 1)))
(assert (and (<= 0 q_one_dearer) (<= q_one_dearer 1)))
(assert (and (<= 0 q_dearer) (<= q_dearer 1)))
(check-sat)
(reset)

; Can claim 1 of 1 fail? Expected: unsat.
(set-logic QF_NRA)
(declare-const q_cheaper Real)
(declare-const q_dearer Real)
(declare-const q_item Real)
(declare-const q_one_cheaper Real)
(declare-const q_one_dearer Real)
(assert (and (<= 0 q_cheaper) (<= q_cheaper 1)))
(assert (and (<= 0 q_one_cheaper) (<= q_one_cheaper 1)))
(assert (and (<= 0 q_item) (<= q_item 1)))
(assert (and (<= 0 q_one_dearer) (<= q_one_dearer 1)))
(assert (and (<= 0 q_dearer) (<= q_dearer 1)))
(assert (not (>= (* q_item (- 1 q_cheaper) (- q_item 1) (- q_one_cheaper 1)) (* q_item (- 1 q_cheaper) (- q_dearer 1) (- q_item 1) (- q_one_cheaper 1) (- q_one_dearer 1)))))
(check-sat)
