(** MNL, GAM and additive rewards meet their conditions. *)

From ProphetExact Require Export Expectation.

(** * The algebra, with the rule that nothing sells where a denominator is 0 *)

Lemma zero_over x y : x == 0 -> x / y == 0.
Proof. intros ->. apply Qmult_0_l. Qed.

Lemma fraction_le a b c d : 0 < b -> 0 < d -> a * d <= c * b -> a / b <= c / d.
Proof.
  intros Hb Hd H. apply Qle_shift_div_l; trivial.
  setoid_replace (a / b * d) with (a * d / b) by (field; lra). now apply Qle_shift_div_r.
Qed.

Lemma fraction_range v d : 0 <= v <= d -> 0 <= v / d <= 1.
Proof. intro. destruct (div_cases v d); nra. Qed.

Lemma fraction_grows v d w e : 0 <= v <= d -> v <= w <= e -> e - d <= w - v -> v / d <= w / e.
Proof.
  intros. destruct (Qeq_dec v 0) as [Zero|]; [rewrite zero_over; trivial; apply div_nonneg; lra|].
  apply fraction_le; nra.
Qed.

Lemma fraction_falls v d e : 0 <= v <= d -> d <= e -> v / e <= v / d.
Proof.
  intros. destruct (Qeq_dec v 0); [now rewrite !zero_over | apply fraction_le; nra].
Qed.

Lemma second_condition c u v U V :
  0 <= u <= v -> v <= c + u -> 0 <= U <= V -> V <= c + U ->
  v / (c + u) * (1 - V / (c + U)) <= v / (c + (u + U)).
Proof.
  intros. destruct (Qeq_dec v 0); [rewrite !(zero_over v) by trivial; lra|].
  assert (Range : 0 <= V / (c + U) <= 1) by (apply fraction_range; lra).
  assert (Rest : (1 - V / (c + U)) * (c + (u + U)) <= c + u)
    by (destruct (div_cases V (c + U)); nra).
  set (z := 1 - _) in *. setoid_replace (v / (c + u) * z) with (v * z / (c + u)) by (field; lra).
  apply fraction_le; nra.
Qed.

Lemma third_condition v d V D : 0 <= v <= d -> v <= D ->
  (1 - v / d) * (v / D) == (1 - V / D) * (v / d) + v / (d * D) * ((d - v) - (D - V)).
Proof. intros. destruct (Qeq_dec v 0); [rewrite !(zero_over v) by trivial; lra | field; lra]. Qed.

(** * φ(i,S) = v_i / (base + Σ u_j over S), where 0 <= u_j <= v_j *)

Section Ratio.
  Variables (I : instance Q) (base : Q) (u : product Q -> Q).
  Hypothesis WF : well_formed I.
  Hypothesis Chooses : adds_up (choice I) = false.
  Hypothesis Formula : forall x S i, phi (choice I) x S i == demand i / (base + sum u S).
  Hypothesis Weights : forall i, In i (products I) -> 0 <= u i <= demand i.
  Hypothesis Covered : forall x S, realisation I x -> subset S x -> sum demand S <= base + sum u S.

  Lemma ratio_sale x S : sale I x S == sum demand S / (base + sum u S).
  Proof.
    unfold sale, customers. rewrite Chooses, (sum_eq _ _ S (fun i _ => Formula x S i)).
    unfold Qdiv. rewrite sum_scale_r. apply Qmult_1_l.
  Qed.

  Lemma totals x R S : realisation I x -> subset S x -> subset R S ->
    0 <= sum u R <= sum demand R /\ sum demand R <= base + sum u R /\
    sum demand S <= base + sum u S /\
    0 <= sum u S - sum u R <= sum demand S - sum demand R.
  Proof.
    intros Hx HS HR.
    assert (Range : forall i, In i S -> 0 <= u i <= demand i) by eauto using in_products.
    assert (0 <= sum u R) by (apply sum_nonneg; now intros i Hi%HR%Range).
    assert (sum u R <= sum demand R) by (apply sum_le; now intros i Hi%HR%Range).
    assert (sum u R <= sum u S) by (apply sum_incl; try apply HR; apply Range).
    assert (Gap : sum (fun i => demand i - u i) R <= sum (fun i => demand i - u i) S).
    { apply sum_incl; try apply HR. intros i Hi%Range. lra. }
    rewrite !(sum_minus demand u) in Gap.
    pose proof (Covered x S Hx HS). pose proof (Covered x R Hx (subset_trans _ _ _ HR HS)). lra.
  Qed.

  Lemma totals_of x S i : realisation I x -> subset S x -> In i S ->
    0 <= u i <= demand i /\ demand i <= base + u i /\ sum demand S <= base + sum u S /\
    0 <= sum u S - u i <= sum demand S - demand i.
  Proof.
    intros Hx HS Hi%subset_single. pose proof (totals x _ _ Hx HS Hi) as T. simpl in T. lra.
  Qed.

  Lemma ratio_chances : gives_chances I.
  Proof.
    intros x S Hx HS. split.
    - rewrite ratio_sale. pose proof (totals x _ _ Hx HS (subset_nil S)) as T. simpl in T.
      apply fraction_range. lra.
    - intros i Hi%(totals_of x S i Hx HS). rewrite Formula. apply div_nonneg; lra.
  Qed.

  Lemma ratio_third x S i : realisation I x -> subset S x -> In i S ->
    exists factor, 0 <= factor /\
    no_sale I x [i] * phi (choice I) x S i ==
    no_sale I x S * phi (choice I) x [i] i + factor * ((u i - demand i) - (sum u S - sum demand S)).
  Proof.
    intros Hx HS T%(totals_of x S i Hx HS). unfold no_sale.
    exists (demand i / ((base + u i) * (base + sum u S))). split; [apply div_nonneg; nra|].
    rewrite !ratio_sale, !Formula. simpl. rewrite !Qplus_0_r.
    rewrite (third_condition _ _ (sum demand S)); lra.
  Qed.

  Lemma ratio_weak :
    Forall (has I) [Substitutable; IndependentEvaluation; NegativeCorrelation; WeakIia].
  Proof.
    repeat apply Forall_cons; trivial; intros x S Hx HS.
    - intros R HR. pose proof (totals x R S Hx HS HR). split.
      + enough (sale I x R <= sale I x S) by (unfold no_sale; lra).
        rewrite !ratio_sale. apply fraction_grows; lra.
      + intros i Hi%(totals_of x R i Hx (subset_trans _ _ _ HR HS)).
        rewrite !Formula. apply fraction_falls; lra.
    - intros. now rewrite !Formula.
    - intros i Hi. pose proof (totals_of x S i Hx HS Hi).
      pose proof (totals x (without i S) S Hx HS (subset_filter _ _ _ HS)).
      pose proof (without_permutation i S (distinct_positions I WF x S Hx HS) Hi) as Split.
      unfold no_sale. rewrite ratio_sale, !Formula, (sum_permutation u _ _ Split). cbn [sum].
      rewrite Qplus_0_r. apply second_condition; lra.
    - intros i Hi. destruct (ratio_third x S i Hx HS Hi) as (factor & ? & ->).
      pose proof (totals_of x S i Hx HS Hi). nra.
  Qed.
End Ratio.

Theorem mnl_meets :
  meets MNL [Iia; Substitutable; IndependentEvaluation; NegativeCorrelation; WeakIia].
Proof.
  intros I (outside & Model & Outside & Attractions) WF.
  assert (Chooses : adds_up (choice I) = false) by now rewrite Model.
  assert (Formula : forall x S i, phi (choice I) x S i == demand i / (outside + sum demand S))
    by now rewrite Model.
  assert (Weights : forall i, In i (products I) -> 0 <= demand i <= demand i)
    by (intros i ?%Attractions; lra).
  assert (Covered :
    forall x S, realisation I x -> subset S x -> sum demand S <= outside + sum demand S)
    by (intros; lra).
  split; [|constructor]; eauto using ratio_chances, ratio_weak.
  intros x S Hx HS i Hi.
  destruct (ratio_third I outside demand Chooses Formula Weights Covered x S i Hx HS Hi)
    as (? & _ & ->). lra.
Qed.

Theorem gam_meets : meets GAM [Substitutable; IndependentEvaluation; NegativeCorrelation; WeakIia].
Proof.
  intros I (outside & shadow & Model & Outside & Shadows) WF.
  set (base := outside + sum shadow (seq 0 (length (items I)))).
  set (u (i : product Q) := demand i - shadow (position i)).
  assert (Chooses : adds_up (choice I) = false) by now rewrite Model.
  assert (Formula : forall x S i, phi (choice I) x S i == demand i / (base + sum u S)).
  { intros. rewrite Model. apply Qdiv_comp; [easy|]. unfold u, base. rewrite (sum_minus demand).
    lra. }
  assert (Weights : forall i, In i (products I) -> 0 <= u i <= demand i)
    by (intros i ?%Shadows; unfold u; lra).
  assert (Covered : forall x S, realisation I x -> subset S x -> sum demand S <= base + sum u S).
  { intros x S Hx HS. unfold u, base.
    rewrite (sum_minus demand), <- (realisation_positions I WF x Hx), sum_map.
    enough (sum (fun i => shadow (position i)) S <= sum (fun i => shadow (position i)) x) by lra.
    apply sum_incl; try apply HS. now intros i Hi%(drawn_from x _ Hx)%Shadows. }
  eauto using ratio_chances, ratio_weak.
Qed.

Theorem additive_meets :
  meets ADDITIVE [Substitutable; IndependentEvaluation; NegativeCorrelation; WeakIia; Iia; AddsUp].
Proof.
  intros I Model _. red in Model.
  split; [|repeat apply Forall_cons; trivial]; intros x S _ _; unfold no_sale, sale, customers;
    rewrite Model; simpl; intuition lra.
Qed.
