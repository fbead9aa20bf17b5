; Written by `prophet-exact prove --export`. Do not edit.
; A block's shadow stays between 0 and its attraction when an item joins it. The empty block has 0
; for both.

; The hypotheses can hold. Expected: sat.
(set-logic QF_NRA)
(declare-const v_block Real)
(declare-const v_item Real)
(declare-const w_block Real)
(declare-const w_item Real)
(assert (and (<= 0 w_item) (<= w_item v_item)))
(assert (and (<= 0 w_block) (<= w_block v_block)))
(check-sat)
(reset)

; Can claim 1 of 1 fail? Expected: unsat.
(set-logic QF_NRA)
(declare-const v_block Real)
(declare-const v_item Real)
(declare-const w_block Real)
(declare-const w_item Real)
(assert (and (<= 0 w_item) (<= w_item v_item)))
(assert (and (<= 0 w_block) (<= w_block v_block)))
(assert (not (and (<= 0 (+ w_block w_item)) (<= (+ w_block w_item) (+ v_block v_item)))))
(check-sat)
