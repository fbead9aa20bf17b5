(** The family [knapsack-ladder], for every budget m: no online policy beats 5/2 − 1/(2m). *)

From ProphetExact Require Export Attraction Online Prophet.

(** The sizes 1, 2, 4, ... and a remainder, which sum to [left]. *)
Fixpoint rungs (fuel power left : nat) : list nat :=
  match fuel with
  | S fuel => if (left <=? power)%nat then [left]
    else power :: rungs fuel (2 * power) (left - power)
  | O => [left]
  end.

Lemma rungs_positive fuel : forall power left,
  (0 < power -> 0 < left -> Forall (fun b => 0 < b) (rungs fuel power left))%nat.
Proof.
  induction fuel as [|fuel IH]; intros power left **; cbn [rungs]; auto.
  destruct (Nat.leb_spec left power); auto. constructor; trivial. apply IH; lia.
Qed.

(** Some of the sizes come within [power] of any load. *)
Lemma rungs_reach fuel : forall power left load,
  (0 < power -> left <= fuel + power -> load < left + power ->
   exists part, In part (subsets (rungs fuel power left)) /\
                list_sum part <= load < list_sum part + power)%nat.
Proof.
  assert (Last : forall power left load, (left <= power -> load < left + power ->
    exists part, In part (subsets [left]) /\ list_sum part <= load < list_sum part + power)%nat).
  { intros. destruct (Nat.lt_ge_cases load power); [exists [] | exists [left]]; simpl;
      intuition lia. }
  induction fuel as [|fuel IH]; intros power left load **; cbn [rungs]; auto.
  destruct (Nat.leb_spec left power); auto.
  destruct (IH (2 * power) (left - power) load)%nat as (part & ? & ?); try lia.
  destruct (Nat.lt_ge_cases load (list_sum part + power)); [exists part | exists (power :: part)];
    (split; [auto using subsets_take, subsets_skip | simpl; lia]).
Qed.

Lemma sum_first_numbers n : 2 * sum of_nat (seq 1 n) == of_nat n * (of_nat n + 1).
Proof.
  induction n; [easy|]. rewrite seq_S, sum_app. cbn [sum Nat.add]. rewrite of_nat_S. lra.
Qed.

Lemma count_up_to t n : 0 <= t ->
  let count := sum (fun b => if of_nat b <=? t then 1 else 0) (seq 1 n) in
  count <= t /\ count <= of_nat n.
Proof.
  intro. cbv zeta. induction n; [now split|]. rewrite seq_S, sum_app. cbn [sum Nat.add].
  pose proof (of_nat_S n). comparisons; lra.
Qed.

Section Ladder.
  Variables (budget : nat) (epsilon : Q).
  Notation m := (of_nat budget).

  (** A product of size [b], whose attraction times its revenue is [worth]. *)
  Definition rung (n : nat) (p worth : Q) (b : nat) : product Q :=
    let attraction :=
      epsilon * of_nat b / m in Product n p (worth / attraction) (of_nat b) attraction.

  Fixpoint smalls (n : nat) (sizes : list nat) : list (product Q) :=
    match sizes with [] => [] | b :: rest => rung n 1 (of_nat b) b :: smalls (S n) rest end.

  Definition large (n : nat) : list (product Q) := map (rung n (1 / m) m) (seq 1 budget).
  Definition prize (n : nat) : product Q := Product n epsilon (2 * m / epsilon) m 1.
  Definition no_prize (n : nat) : product Q := Product n (1 - epsilon) 0 m 1.

  Definition ladder_items (n : nat) (sizes : list nat) : list (list (product Q)) :=
    let next := (n + length sizes)%nat in
    map (fun i => [i]) (smalls n sizes) ++ [large next; [prize (S next); no_prize (S next)]].

  Definition ladder : instance Q :=
    Instance (mnl 1) (Knapsack m) (ladder_items 0 (rungs budget 1 budget)).

  Hypotheses (Budget : (0 < budget)%nat) (Epsilon : 0 < epsilon < 1).
  Let Positive : 0 < m := of_nat_positive budget Budget.
  Let Rungs := rungs_positive budget 1 budget Nat.lt_0_1 Budget.

  Lemma ladder_items_cons n b sizes :
    ladder_items n (b :: sizes) = [rung n 1 (of_nat b) b] :: ladder_items (S n) sizes.
  Proof. unfold ladder_items. simpl. now rewrite Nat.add_succ_r. Qed.

  Lemma large_sum n f : sum (fun i => probability i * f i) (large n) * m ==
                        sum (fun b => f (rung n (1 / m) m b)) (seq 1 budget).
  Proof. unfold large. rewrite sum_map. cbn [probability rung]. rewrite sum_scale. field. lra. Qed.

  Lemma large_whole n : sum probability (large n) == 1.
  Proof.
    unfold large. rewrite sum_map. cbn [probability rung]. rewrite sum_const, seq_length. field.
    lra.
  Qed.

  Lemma share_positive : 0 < 1 / m.
  Proof. apply Qlt_shift_div_l; lra. Qed.

  Lemma ladder_lotteries sizes : forall n, lotteries n (ladder_items n sizes).
  Proof.
    pose proof share_positive. induction sizes as [|b sizes IH]; intro n.
    - unfold ladder_items. simpl. rewrite Nat.add_0_r. split; [apply large_whole|].
      split; [intros i (b & <- & _)%in_map_iff | intuition subst]; simpl; intuition lra.
    - rewrite ladder_items_cons. simpl. intuition (subst; simpl; auto; lra).
  Qed.

  Lemma ladder_ranges sizes : forall n,
    Forall (fun i => (0 < probability i /\ 0 <= revenue i /\ 0 <= size i) /\ 0 <= demand i)
           (concat (ladder_items n sizes)).
  Proof.
    assert (Attraction : forall b, 0 <= epsilon * of_nat b / m).
    { intro b. pose proof (of_nat_nonneg b). apply div_nonneg; nra. }
    pose proof share_positive. induction sizes as [|b sizes IH]; intro n.
    - apply Forall_app. split.
      + apply Forall_map, Forall_forall. simpl. intuition auto using div_nonneg, of_nat_nonneg.
      + repeat constructor; simpl; try apply div_nonneg; lra.
    - rewrite ladder_items_cons. constructor; [|apply IH].
      simpl. intuition auto using div_nonneg, of_nat_nonneg. lra.
  Qed.

  Lemma ladder_mnl : MNL ladder.
  Proof.
    exists 1. repeat split; [lra|]. apply Forall_forall. eapply Forall_impl; [|apply ladder_ranges].
    now intros i [].
  Qed.

  Lemma ladder_well_formed : well_formed ladder.
  Proof.
    apply well_formed_by_lotteries; [apply ladder_lotteries | | exact Positive].
    eapply Forall_impl; [|apply ladder_ranges]. now intros i [].
  Qed.

  (** * Sets of rungs *)

  Definition worth (S : list (product Q)) : Q := sum (fun i => demand i * revenue i) S.

  (** A set with this load and this worth, whose attraction is in proportion to its load. *)
  Definition holds (S : list (product Q)) (load value : Q) : Prop :=
    sum size S == load /\ worth S == value /\ sum demand S * m == epsilon * load.

  Lemma holds_nil : holds [] 0 0.
  Proof. unfold holds, worth. simpl. lra. Qed.

  Lemma holds_more S load value n p more b : (0 < b)%nat ->
    holds S load value -> holds (rung n p more b :: S) (of_nat b + load) (more + value).
  Proof.
    unfold holds, worth. intros Hb%of_nat_positive (Load & Worth & Attraction). simpl.
    pose proof (div_times (epsilon * of_nat b) m Positive).
    repeat split; [lra | rewrite Worth; field | ]; lra.
  Qed.

  Lemma ladder_earnings x S : earnings ladder x S == worth S / (1 + sum demand S).
  Proof.
    unfold Qdiv, worth. rewrite <- sum_scale_r. apply sum_eq. intros. simpl. unfold Qdiv. lra.
  Qed.

  Lemma ladder_fits S : feasible ladder S = true <-> sum size S <= m.
  Proof. apply Qle_bool_iff. Qed.

  (** * The seller earns at most m *)

  Lemma prize_is_lost n seen S load value : holds S load value -> 0 < load -> 0 <= value ->
    optimum ladder [[prize n; no_prize n]] seen S <= value.
  Proof.
    intros (Load & Worth & Attraction) **.
    rewrite (optimum_step _ _ _ _ _ (fun _ => value)); [simpl; lra|].
    assert (0 <= sum demand S) by nra.
    intros i [<- | [<- | []]]; (split; [simpl; lra|]); intro x; rewrite ladder_fits;
      (split; [|simpl; lra]); cbn [optimum play]; rewrite ladder_earnings; apply Qle_shift_div_r;
        nra.
  Qed.

  Lemma prize_alone n x : epsilon * earnings ladder x [prize n] == m.
  Proof. unfold earnings. simpl. field. lra. Qed.

  Lemma prize_is_awaited n seen S :
    holds S 0 0 -> optimum ladder [[prize n; no_prize n]] seen S <= m.
  Proof.
    intros (_ & Worth & Attraction). assert (Zero : sum demand S == 0) by nra.
    rewrite (optimum_step _ _ _ _ _ (fun i => (1#2) * revenue i)).
    - simpl. pose proof (div_times (2 * m) epsilon). lra.
    - assert (0 <= 2 * m / epsilon) by (apply div_nonneg; lra).
      intros i [<- | [<- | []]]; (split; [simpl; lra|]); intro x; cbn [optimum play];
        rewrite !ladder_earnings; unfold worth in *; cbn [sum]; rewrite Worth, Zero;
        (split; [|intros _]); apply Qle_shift_div_r; simpl; lra.
  Qed.

  Lemma after_smalls n seen S load value : holds S load value -> value == load -> 0 <= load <= m ->
    optimum ladder [large n; [prize (Datatypes.S n); no_prize (Datatypes.S n)]] seen S <= m.
  Proof.
    intros Holds Value Load. pose proof share_positive.
    assert (Taken : forall x b, (0 < b)%nat ->
      optimum ladder [[prize (Datatypes.S n); no_prize (Datatypes.S n)]] x
        (rung n (1 / m) m b :: S) <= m + value).
    { intros x b Hb.
      eapply prize_is_lost; [apply holds_more; eauto | apply of_nat_positive in Hb | ]; lra. }
    destruct (Qlt_le_dec 0 load) as [Loaded | Empty].
    - (* The large item fits with the chance (m − load)/m. *)
      rewrite (optimum_step _ _ _ _ _ (fun i => load + m * if size i <=? m - load then 1 else 0)).
      + apply (Qmult_le_r _ _ m Positive).
        rewrite large_sum, sum_plus, sum_scale, sum_const, seq_length.
        destruct (count_up_to (m - load) budget) as [Count _]; [lra|]. cbn [size rung]. nra.
      + intros i (b & <- & [Hb _]%in_seq)%in_map_iff. split; [simpl; lra|]. intro x. split.
        * rewrite (prize_is_lost _ _ _ _ _ Holds); comparisons; lra.
        * rewrite ladder_fits, Taken by trivial. destruct Holds. cbn [sum]. comparisons; lra.
    - rewrite (optimum_step _ _ _ _ _ (fun _ => m));
        [rewrite (sum_scale_r m probability), large_whole; lra|].
      intros i (b & <- & [Hb _]%in_seq)%in_map_iff. split; [simpl; lra|]. intro x. split.
      + apply prize_is_awaited. unfold holds in *. nra.
      + rewrite Taken by trivial. lra.
  Qed.

  Lemma ladder_online sizes : Forall (fun b => 0 < b)%nat sizes -> forall n seen S load value,
    holds S load value -> value == load -> 0 <= load <= m ->
    optimum ladder (ladder_items n sizes) seen S <= m.
  Proof.
    induction 1 as [|b sizes Hb _ IH]; intros n seen S load value Holds Value Load.
    - now apply (after_smalls _ _ _ load value).
    - rewrite ladder_items_cons, (optimum_step _ _ _ _ _ (fun _ => m)); [simpl; lra|].
      intros i [<- | []]. split; [easy|]. intro x. split; [eauto|]. rewrite ladder_fits. intro Fits.
      eapply IH; [apply holds_more; eauto | lra |].
      destruct Holds. pose proof (of_nat_nonneg b). simpl in Fits. lra.
  Qed.

  (** * The prophet fills the budget around the large item, and has the prize too *)

  Lemma smalls_part sizes :
    Forall (fun b => 0 < b)%nat sizes -> forall n part, In part (subsets sizes) ->
    exists S, In S (subsets (smalls n sizes)) /\
    holds S (of_nat (list_sum part)) (of_nat (list_sum part)).
  Proof.
    induction 1 as [|b sizes Hb _ IH]; intros n part Listed.
    - destruct Listed as [<- | []]. exists []. split; [now left | apply holds_nil].
    - cbn [smalls]. destruct (subsets_inversion _ _ _ Listed) as [Rest | (rest & <- & Rest)];
        destruct (IH (S n) _ Rest) as (T & ? & Holds); eauto using subsets_skip.
      eexists. split; [apply subsets_take; eassumption|].
      apply (holds_more _ _ _ n 1 (of_nat b) b Hb) in Holds. unfold holds in *.
      change (list_sum (b :: rest)) with (b + list_sum rest)%nat. now rewrite of_nat_add.
  Qed.

  Lemma sure_items sizes rest : forall n g,
    expected (map (fun i => [i]) (smalls n sizes) ++ rest) g ==
    expected rest (fun x => g (smalls n sizes ++ x)).
  Proof.
    induction sizes as [|b sizes IH]; intros n g; [easy|]. cbn [smalls map app expected].
    rewrite mean_sum. cbn [sum probability rung]. rewrite IH. lra.
  Qed.

  Lemma filled x n b last : (0 < b <= budget)%nat ->
    (2 * m - of_nat b) / (1 + epsilon) <=
    best ladder x (smalls 0 (rungs budget 1 budget) ++ [rung n (1 / m) m b; last]).
  Proof.
    intro Hb. destruct (rungs_reach budget 1 budget (budget - b)) as (part & Listed & Total);
      try lia.
    destruct (smalls_part _ Rungs 0%nat part Listed) as (S & Chosen & Holds).
    assert (Full : of_nat b + of_nat (list_sum part) == m).
    { rewrite <- of_nat_add. now replace (b + list_sum part)%nat with budget by lia. }
    apply (holds_more _ _ _ n (1 / m) m b) in Holds as (Load & Worth & Attraction); [|easy].
    set (i := rung n (1 / m) m b) in *. unfold worth in *.
    pose proof (fun g => sum_permutation g _ _ (Permutation_cons_append S i)) as Reorder.
    rewrite Reorder in Load, Worth, Attraction. rewrite <- (best_ge ladder x (S ++ [i])).
    - rewrite ladder_earnings. unfold worth. rewrite Worth.
      setoid_replace (sum demand (S ++ [i])) with epsilon by nra. apply fraction_le; nra.
    - apply subsets_app; simpl; auto.
    - apply ladder_fits. lra.
  Qed.

  Lemma ladder_prophet : m + (3 * m - 1) * (1 - epsilon) / (2 + 2 * epsilon) <= OPT ladder.
  Proof.
    unfold OPT. cbn [items ladder]. unfold ladder_items. rewrite sure_items. cbn [expected].
    set (n := (0 + _)%nat). set (c := (1 - epsilon) / (1 + epsilon)). pose proof share_positive.
    rewrite <- (mean_le (large n) (fun i => (m + 2 * m * c) + - c * size i)).
    - apply (Qmult_le_r _ _ m Positive).
      rewrite mean_sum, large_sum, sum_plus, sum_scale, sum_const, seq_length.
      cbn [size rung].
      setoid_replace (sum (fun b => of_nat b) (seq 1 budget)) with ((1#2) * (m * (m + 1)))
        by (rewrite <- sum_first_numbers; change (fun b => of_nat b) with of_nat; lra).
      apply Qle_lteq. right. unfold c. field. lra.
    - intros i (b & <- & _)%in_map_iff. simpl. lra.
    - intros i (b & <- & Hb%in_seq)%in_map_iff. rewrite mean_sum.
      cbn [sum probability prize no_prize size rung].
      set (x := _ ++ [_; prize _]). set (y := _ ++ [_; no_prize _]).
      assert (Won : earnings ladder x [prize (S n)] <= best ladder x x).
      { apply best_ge; [|apply ladder_fits; simpl; lra].
        apply (subsets_app [] [prize (S n)]); [apply subsets_nil | simpl; auto]. }
      assert (Lost : (2 * m - of_nat b) / (1 + epsilon) <= best ladder y y) by (apply filled; lia).
      pose proof (prize_alone (S n) x). unfold c, Qdiv in *. nra.
  Qed.
End Ladder.

Theorem ladder_is_needed budget factor :
  (0 < budget)%nat -> 0 <= factor < (5#2) - 1 / (2 * of_nat budget) ->
  exists I, MNL I /\ limits I = Knapsack (of_nat budget) /\ defeats I factor.
Proof.
  intros Budget Factor.
  pose proof (proj1 (of_nat_le 1 budget) Budget : 1 <= of_nat budget) as Large.
  set (m := of_nat budget) in *. set (gap := (5#2) - 1 / (2 * m) - factor).
  pose proof (div_times 1 (2 * m)) as Inverse. assert (0 <= 1 / (2 * m)) by (apply div_nonneg; lra).
  set (epsilon := (1#4) * gap). assert (Epsilon : 0 < epsilon < 1) by (unfold epsilon, gap; lra).
  exists (ladder budget epsilon). split; [now apply ladder_mnl|]. split; trivial.
  apply (defeats_by_optimum _ _ m); [now apply ladder_well_formed | | lra |].
  - apply (ladder_online budget epsilon Budget Epsilon) with 0 0;
      auto using rungs_positive, holds_nil; fold m; lra.
  - eapply Qlt_le_trans; [|now apply ladder_prophet]. fold m.
    assert ((1#2) * (3 * m - 1) * (1 - 2 * epsilon) <=
      (3 * m - 1) * (1 - epsilon) / (2 + 2 * epsilon)).
    { apply Qle_shift_div_l; [lra|]. assert (0 <= epsilon * epsilon) by nra. nra. }
    assert (4 * epsilon * m == (5#2) * m - (1#2) - factor * m) by (unfold epsilon, gap; lra). nra.
Qed.

Theorem five_halves_is_needed factor : 0 <= factor < (5#2) ->
  exists I budget, MNL I /\ limits I = Knapsack budget /\ defeats I factor.
Proof.
  intro Factor. destruct (Qarchimedean (1 / (5 - 2 * factor))) as [budget Large].
  destruct (ladder_is_needed (Pos.to_nat budget) factor) as [I ?]; eauto using Pos2Nat.is_pos.
  unfold of_nat. rewrite positive_nat_Z. change (inject_Z (Z.pos budget)) with (Z.pos budget # 1).
  assert (0 < Z.pos budget # 1) by easy. set (m := Z.pos budget # 1) in *.
  pose proof (div_times 1 (5 - 2 * factor)).
  enough (1 / (2 * m) < (5#2) - factor) by lra. apply Qlt_shift_div_r; nra.
Qed.
