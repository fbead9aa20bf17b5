(** The lower bounds 1 + γ and 2: a steady item, and then a jackpot. These are the families
    [two-item] and, at κ = 1, [two-reward]. *)

From ProphetExact Require Export Attraction Online Prophet.

Section TwoItems.
  Variables (kappa delta : Q) (constraints : constraint).

  Definition outside : Q := (1 - kappa) / (kappa * delta).
  Definition steady : product Q := Product 0 1 1 1 (1 / delta).
  Definition jackpot : product Q := Product 1 delta ((outside + 1) / delta) 1 1.
  Definition blank : product Q := Product 1 (1 - delta) 0 1 1.
  Definition two_items : instance Q :=
    Instance (mnl outside) constraints [[steady]; [jackpot; blank]].

  Hypotheses (Kappa : 0 < kappa <= 1) (Delta : 0 < delta < 1).
  Hypothesis OneFits :
    match constraints with
    | Unconstrained => True
    | Cardinality k => (0 < k)%nat
    | Knapsack budget => 1 <= budget
    | Categories _ _ _ => False
    end.

  Lemma outside_nonneg : 0 <= outside.
  Proof. apply div_nonneg; nra. Qed.

  Lemma two_items_mnl : MNL two_items.
  Proof.
    exists outside. repeat split; [apply outside_nonneg|].
    intros i [<- | [<- | [<- | []]]]; simpl; try apply div_nonneg; lra.
  Qed.

  Lemma two_items_well_formed : well_formed two_items.
  Proof.
    pose proof outside_nonneg. apply well_formed_by_lotteries.
    - simpl. intuition (subst; simpl; trivial; lra).
    - repeat constructor; simpl; try apply div_nonneg; lra.
    - simpl. destruct constraints; trivial; lra.
  Qed.

  Lemma one_fits i : size i = 1 -> feasible two_items [i] = true.
  Proof.
    intro Size. unfold feasible. simpl limits. destruct constraints; try easy.
    - now apply Nat.leb_le.
    - apply Qle_bool_iff. simpl. rewrite Size. lra.
  Qed.

  Notation f := (earnings two_items).

  Ltac by_fractions :=
    unfold earnings, sale, customers; simpl; unfold outside; field; repeat split; nra.

  Lemma steady_alone x : f x [steady] == kappa /\ sale two_items x [steady] == kappa.
  Proof. split; by_fractions. Qed.

  Lemma jackpot_alone x : delta * f x [jackpot] == 1.
  Proof. by_fractions. Qed.

  Lemma blank_alone x : f x [blank] == 0.
  Proof. unfold earnings. simpl. lra. Qed.

  Lemma with_jackpot x :
    delta * f x [jackpot; steady] * (1 + kappa * delta) == 1 - kappa + 2 * kappa * delta.
  Proof. by_fractions. Qed.

  Lemma with_blank x S :
    S = [blank; steady] \/ S = [steady; blank] -> f x S * (1 + kappa * delta) == kappa.
  Proof. intros [-> | ->]; by_fractions. Qed.

  Lemma with_blank_less x S : S = [blank; steady] \/ S = [steady; blank] -> f x S < kappa.
  Proof. intros Both%(with_blank x). assert (0 < kappa * delta) by nra. nra. Qed.

  Lemma two_items_online : optimum two_items (items two_items) [] [] <= 1 + 2 * delta.
  Proof.
    pose proof (div_times 1 delta (proj1 Delta)) as Inverse. set (large := 1 / delta) in Inverse.
    assert (0 < kappa * delta) by nra. assert (1 < large) by nra.
    simpl items. rewrite (optimum_step _ _ _ _ _ (fun _ => 1 + 2 * delta)); [simpl; lra|].
    intros i [<- | []]. split; [easy|]. intro seen. split; [|intros _].
    - rewrite (optimum_step _ _ _ _ _ (fun i => if revenue i <=? 0 then 0 else large)).
      + simpl. change (0 <=? 0) with true. comparisons; lra.
      + intros i [<- | [<- | []]]; (split; [simpl; lra|]); intro x; cbn [optimum play];
          change (f x []) with 0.
        * pose proof (jackpot_alone x). pose proof outside_nonneg.
          assert (0 < revenue jackpot) by (apply Qlt_shift_div_l; lra). comparisons; split; nra.
        * rewrite blank_alone. simpl. lra.
    - set (both := (1 - kappa) * large + 2).
      rewrite (optimum_step _ _ _ _ _ (fun i => if revenue i <=? 0 then kappa else both)).
      + simpl. change (0 <=? 0) with true. unfold both. comparisons; nra.
      + intros i [<- | [<- | []]]; (split; [simpl; lra|]); intro x; cbn [optimum play];
          rewrite (proj1 (steady_alone x)).
        * pose proof (with_jackpot x). pose proof outside_nonneg.
          assert (0 < revenue jackpot) by (apply Qlt_shift_div_l; lra).
          assert (Both : delta * both == 1 - kappa + 2 * delta) by (unfold both; nra).
          assert (delta * f x [jackpot; steady] <= 1 - kappa + 2 * delta) by nra.
          comparisons; [lra|]. split; nra.
        * pose proof (with_blank_less x _ (or_introl eq_refl)). simpl. lra.
  Qed.

  Lemma two_items_expected g :
    expected (items two_items) g == delta * g [steady; jackpot] + (1 - delta) * g [steady; blank].
  Proof.
    cbn [items two_items expected]. rewrite mean_sum. cbn [sum]. rewrite mean_sum. simpl. lra.
  Qed.

  Lemma steady_is_available i : kappa <= best two_items [steady; i] [steady; i].
  Proof.
    rewrite <- (proj1 (steady_alone [steady; i])). apply best_ge; simpl; auto using one_fits.
  Qed.

  Lemma two_items_prophet : 1 + (1 - delta) * kappa <= OPT two_items.
  Proof.
    unfold OPT. rewrite two_items_expected. pose proof (steady_is_available blank).
    pose proof (jackpot_alone [steady; jackpot]).
    assert (f [steady; jackpot] [jackpot] <= best two_items [steady; jackpot] [steady; jackpot])
      by (apply best_ge; simpl; auto using one_fits). nra.
  Qed.

  Lemma two_items_gamma : kappa - delta <= gamma two_items <= kappa + delta.
  Proof.
    pose proof two_items_well_formed as WF. destruct (mnl_meets _ two_items_mnl WF) as [Chances _].
    change (gamma two_items) with (expected (items two_items) (prophets_sale two_items)).
    rewrite two_items_expected.
    assert (Draws : forall i, In i [jackpot; blank] -> realisation two_items [steady; i])
      by (intros; repeat apply Forall2_cons; auto with datatypes).
    destruct (prophets_set _ WF Chances [steady; jackpot]) as (S & _ & HS & _ & _ & ->);
      auto with datatypes.
    apply (sale_range _ Chances) in HS; auto with datatypes.
    destruct (prophets_set _ WF Chances [steady; blank]) as (T & Listed & _ & _ & Best & ->);
      auto with datatypes.
    pose proof (steady_is_available blank) as Enough. rewrite Best in Enough.
    destruct Listed as [<- | [<- | [<- | [<- | []]]]].
    - pose proof (with_blank_less [steady; blank] _ (or_intror eq_refl)). lra.
    - rewrite (proj2 (steady_alone _)). nra.
    - rewrite blank_alone in Enough. lra.
    - change (kappa <= 0) in Enough. lra.
  Qed.

  Lemma two_items_defeat factor : 0 <= factor <= 1 + kappa - 6 * delta -> defeats two_items factor.
  Proof.
    intro Factor. apply (defeats_by_optimum _ _ _ two_items_well_formed two_items_online); [lra|].
    pose proof two_items_prophet. nra.
  Qed.
End TwoItems.

Theorem one_plus_gamma_is_needed kappa epsilon : 0 < kappa <= 1 -> 0 < epsilon <= 1 ->
  exists I, MNL I /\ limits I = Unconstrained /\ kappa - epsilon <= gamma I <= kappa + epsilon /\
            defeats I (1 + gamma I - epsilon).
Proof.
  intros Kappa Epsilon. set (delta := (1#8) * epsilon).
  exists (two_items kappa delta Unconstrained).
  assert (Delta : 0 < delta < 1 /\ epsilon == 8 * delta) by (unfold delta; lra).
  destruct Delta as [Delta ?].
  pose proof (two_items_gamma kappa delta Unconstrained Kappa Delta Logic.I).
  pose proof (two_items_mnl kappa delta Unconstrained Kappa Delta) as Model.
  pose proof (two_items_well_formed kappa delta Unconstrained Kappa Delta Logic.I) as WF.
  pose proof (gamma_range _ WF (proj1 (mnl_meets _ Model WF))).
  split; trivial. split; trivial. split; [lra|]. apply two_items_defeat; trivial. lra.
Qed.

Theorem two_is_needed constraints factor :
  match constraints with
  | Unconstrained => True
  | Cardinality k => (0 < k)%nat
  | Knapsack budget => 1 <= budget
  | Categories _ _ _ => False
  end -> 0 <= factor < 2 ->
  exists I, MNL I /\ limits I = constraints /\ Forall (fun i => size i = 1) (products I) /\
  defeats I factor.
Proof.
  intros Fits Factor. exists (two_items 1 ((1#6) * (2 - factor)) constraints).
  split; [apply two_items_mnl; lra|]. split; trivial. split; [repeat constructor|].
  apply two_items_defeat; trivial; lra.
Qed.
