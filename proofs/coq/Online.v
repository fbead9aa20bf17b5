(** In a given order, backward induction is the best that an online policy can earn. *)

From ProphetExact Require Export Expectation.

Section Online.
  Context {Demand : Type} (I : instance Demand).
  Notation product := (product Demand).

  Definition optimum := play I (fun _ _ _ kept dropped => Qmax kept dropped).

  Lemma play_below_optimum keep coming : is_strategy keep ->
    (forall i, In i (concat coming) -> 0 <= probability i) -> forall seen held,
    play I (fun seen held i kept dropped =>
      keep seen held i * kept + (1 - keep seen held i) * dropped)
         coming seen held <= optimum coming seen held.
  Proof.
    intro Strategy. unfold optimum.
    induction coming as [|item later IH]; cbn [play concat]; intros Nonneg seen held; [lra|].
    apply mean_le; auto with datatypes. intros i _.
    assert (Later := IH (fun j Hj => Nonneg j (in_or_app _ _ _ (or_intror Hj))) (seen ++ [i])).
    destruct (feasible I (i :: held)); trivial.
    pose proof (Later held). pose proof (Later (i :: held)). specialize (Strategy seen held i).
    match goal with |- _ <= Qmax ?kept ?dropped =>
      pose proof (Q.le_max_l kept dropped); pose proof (Q.le_max_r kept dropped) end. nra.
  Qed.

  Theorem no_strategy_beats order keep :
    well_formed I -> Permutation order (items I) -> is_strategy keep ->
    online_revenue I keep order <= backward_induction I order.
  Proof.
    intros WF Order Strategy. apply play_below_optimum; trivial.
    intros i (item & Listed & Hi)%in_concat. apply (probability_nonneg I WF), in_concat.
    exists item. now rewrite <- Order.
  Qed.

  (** Keep when backward induction values that at least as highly as dropping. *)
  Definition best_strategy (order : list (list product)) : strategy := fun seen held i =>
    let next := optimum (skipn (S (length seen)) order) (seen ++ [i]) in
    if next held <=? next (i :: held) then 1 else 0.

  Theorem some_strategy_attains order :
    exists keep, is_strategy keep /\ online_revenue I keep order == backward_induction I order.
  Proof.
    exists (best_strategy order).
    split; [intros seen held i; unfold best_strategy; comparisons; lra|].
    unfold online_revenue. set (decide := fun _ _ _ _ _ => _).
    enough (Same : forall coming seen held, skipn (length seen) order = coming ->
                   play I decide coming seen held == optimum coming seen held) by now apply Same.
    induction coming as [|item later IH]; [easy|]. intros seen held Rest.
    assert (Later : skipn (S (length seen)) order = later).
    { clear - Rest. revert Rest. generalize order.
      induction (length seen); intros [|? ?]; simpl; try easy.
      - now intros [= _ <-].
      - apply IHn. }
    unfold optimum. cbn [play]. fold optimum.
    apply mean_eq. intros i _. rewrite <- (last_length seen i) in Later at 1.
    destruct (feasible I (i :: held)); [|now apply IH].
    unfold decide at 1. rewrite !IH by trivial. unfold best_strategy.
    rewrite <- (last_length seen i), Later.
    pose proof (max_cases (optimum later (seen ++ [i]) (i :: held))
      (optimum later (seen ++ [i]) held)).
    comparisons; lra.
  Qed.

  (** * Tools for the lower bounds *)

  Lemma optimum_step item later seen held bound :
    (forall i, In i item -> 0 <= probability i /\
       forall seen, optimum later seen held <= bound i /\
                    (feasible I (i :: held) = true -> optimum later seen (i :: held) <= bound i)) ->
    optimum (item :: later) seen held <= sum (fun i => probability i * bound i) item.
  Proof.
    intro H. rewrite <- mean_sum. apply mean_le; [apply H|]. intros i [_ Hi]%H.
    destruct (Hi (seen ++ [i])). destruct (feasible I (i :: held)); auto using Q.max_lub.
  Qed.

  Lemma defeats_by_optimum factor bound :
    well_formed I -> optimum (items I) [] [] <= bound -> 0 <= factor -> factor * bound < OPT I ->
    defeats I factor.
  Proof.
    intros WF Bound Nonneg Gap. split; trivial. intros keep Strategy.
    assert (online_revenue I keep (items I) <= bound); [|nra].
    rewrite <- Bound. now apply no_strategy_beats.
  Qed.

  Lemma lotteries_are_numbered (L : list (list product)) : forall first n item,
    lotteries first L -> nth_error L n = Some item ->
    sum probability item == 1 /\ forall i, In i item -> position i = (first + n)%nat.
  Proof.
    induction L as [|head L IH]; intros first [|n] item; try easy;
      intros (Whole & Outcomes & HL) Nth.
    - injection Nth as <-. split; trivial. intros i ?%Outcomes. lia.
    - rewrite Nat.add_succ_r. now apply (IH (S first)).
  Qed.

  Lemma well_formed_by_lotteries :
    lotteries 0 (items I) ->
    Forall (fun i => 0 < probability i /\ 0 <= revenue i /\ 0 <= size i) (products I) ->
    match limits I with
    | Unconstrained => True
    | Cardinality k => (0 < k)%nat
    | Knapsack budget => 0 < budget
    | Categories number category limit =>
        Forall (fun c => 0 < limit c)%nat (seq 0 number) /\
        Forall (fun i => category (position i) < number)%nat (products I)
    end -> well_formed I.
  Proof.
    rewrite Forall_forall. intros Lotteries Range Limits. split; trivial.
    - intros n item i Nth. now apply (lotteries_are_numbered _ _ _ _ Lotteries Nth).
    - intros item [n Nth]%In_nth_error. apply (lotteries_are_numbered _ _ _ _ Lotteries Nth).
    - destruct (limits I); trivial. rewrite !Forall_forall in Limits. split; [|apply Limits].
      intros. apply Limits, in_seq. lia.
  Qed.
End Online.
