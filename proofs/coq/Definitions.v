(** What the theorems are about. A referee needs only this file and Statements.v.

    Numbers are rational: [3#5] is a fraction, [==] is their equality, and [x / 0] is 0.
    [&&], [||] and [negb] are "and", "or" and "not" on tests that compute. *)

(* Rocq 9 needs ZArith too, and before QArith. *)
From Coq Require Export ZArith QArith Qminmax Bool List Permutation.
Export ListNotations.
Open Scope Q_scope.

(** * 1. Arithmetic *)

Infix "<=?" := Qle_bool (at level 70) : Q_scope.
Notation "x <? y" := (negb (Qle_bool y x)) (at level 70) : Q_scope.
Infix "=?" := Qeq_bool (at level 70) : Q_scope.

Definition of_nat (n : nat) : Q := inject_Z (Z.of_nat n).

Fixpoint sum {A} (f : A -> Q) (l : list A) : Q :=
  match l with [] => 0 | a :: rest => f a + sum f rest end.

Fixpoint multiply {A} (f : A -> Q) (l : list A) : Q :=
  match l with [] => 1 | a :: rest => f a * multiply f rest end.

(** The greatest of 0 and the values of [f]; the least of [cap] and the values of [f]. *)
Definition greatest {A} (f : A -> Q) (l : list A) : Q := fold_right Qmax 0 (map f l).
Definition least {A} (cap : Q) (f : A -> Q) (l : list A) : Q := fold_right Qmin cap (map f l).

Fixpoint subsets {A} (l : list A) : list (list A) :=
  match l with [] => [[]] | a :: rest => map (cons a) (subsets rest) ++ subsets rest end.

(** * 2. Instances *)

(** A product is one outcome of the item at [position]. [demand] is whatever the choice model
    reads of it. An item is the list of its outcomes. *)
Record product (Demand : Type) := Product {
  position : nat;
  probability : Q;
  revenue : Q;
  size : Q;
  demand : Demand;
}.
Arguments Product {Demand}.
Arguments position {Demand}.
Arguments probability {Demand}.
Arguments revenue {Demand}.
Arguments size {Demand}.
Arguments demand {Demand}.

(** [phi x S i] is the paper's φ(i,S) when the items' outcomes are [x]. Where one customer
    chooses, it is the chance that she buys i. Where rewards add up, nobody chooses. *)
Record model (Demand : Type) := Model {
  phi : list (product Demand) -> list (product Demand) -> product Demand -> Q;
  adds_up : bool;
}.
Arguments Model {Demand}.
Arguments phi {Demand}.
Arguments adds_up {Demand}.

(** [category] maps positions to the categories 0 to [number] - 1, and [limit] those to k_c. *)
Inductive constraint :=
| Unconstrained
| Cardinality (k : nat)
| Knapsack (budget : Q)
| Categories (number : nat) (category limit : nat -> nat).

Record instance (Demand : Type) := Instance {
  choice : model Demand;
  limits : constraint;
  items : list (list (product Demand));
}.
Arguments Instance {Demand}.
Arguments choice {Demand}.
Arguments limits {Demand}.
Arguments items {Demand}.

Section Sets.
  Context {Demand : Type}.
  Notation product := (product Demand).

  (** [Qred] puts a fraction in lowest terms, which keeps the computations small. *)
  Definition mean (item : list product) (f : product -> Q) : Q :=
    Qred (sum (fun i => probability i * f i) item).

  (** The expectation of [f] when each item draws its outcome independently. *)
  Fixpoint expected (items : list (list product)) (f : list product -> Q) : Q :=
    match items with
    | [] => f []
    | item :: rest => mean item (fun i => expected rest (fun x => f (i :: x)))
    end.

  (** A set is a list without repeats. *)
  Definition subset (S T : list product) : Prop := NoDup S /\ incl S T.

  Definition without (i : product) (S : list product) : list product :=
    filter (fun j => negb (position j =? position i)%nat) S.

  Definition of_category (category : nat -> nat) (c : nat) (S : list product) : list product :=
    filter (fun i => (category (position i) =? c)%nat) S.

  (** The outcomes [x], listed in an order of positions. *)
  Definition arrange (order : list nat) (x : list product) : list product :=
    flat_map (fun n => filter (fun i => (position i =? n)%nat) x) order.
End Sets.

(** * 3. The table of policies: what an entry holds *)

Inductive property :=
| Substitutable | IndependentEvaluation | NegativeCorrelation | WeakIia | Iia
| AlwaysSells | AddsUp.

Inductive kind := NoLimit | KItems | Budget | CategoryLimits.
Inductive test := ByRevenue | ByCapacity | ByOneClass | ByPrices.
Inductive scope := All | Small | Large.

(** The median, or the prophet's value over the branch's scope divided by a function of γ, β. *)
Inductive target := Median | DividedBy (divisor : Q -> Q -> Q).

(** One side of the policy's coin. *)
Record branch := Branch { chance : Q; looks_at : scope; aims_at : target }.

Record policy := {
  made_for : kind;
  tests : test;
  branches : list branch;
  guarantee : Q -> Q -> Q;          (* a function of γ and β *)
  needs : list (list property);     (* every property of any one of these lists *)
  adversary_needs : list property;  (* and these, unless the order is fixed in advance *)
  needs_slack : bool;               (* and, if true, β < 1 *)
}.

Section OneInstance.
  Context {Demand : Type} (I : instance Demand).
  Notation product := (product Demand).
  Notation φ := (phi (choice I)).
  Notation E := (expected (items I)).

  Definition products : list product := concat (items I).

  (** A realisation has one outcome of each item. *)
  Definition realisation (x : list product) : Prop := Forall2 (@In product) x (items I).

  (** What an instance file must meet. Outcomes of probability 0 are left out. *)
  Record well_formed : Prop := {
    numbered : forall n item i, nth_error (items I) n = Some item -> In i item -> position i = n;
    whole : forall item, In item (items I) -> sum probability item == 1;
    in_range : forall i, In i products -> 0 < probability i /\ 0 <= revenue i /\ 0 <= size i;
    positive_limits :
      match limits I with
      | Unconstrained => True
      | Cardinality k => (0 < k)%nat
      | Knapsack budget => 0 < budget
      | Categories number category limit =>
          (forall c, c < number -> 0 < limit c)%nat /\
          (forall i, In i products -> category (position i) < number)%nat
      end;
  }.

  Definition feasible (S : list product) : bool :=
    match limits I with
    | Unconstrained => true
    | Cardinality k => (length S <=? k)%nat
    | Knapsack budget => sum size S <=? budget
    | Categories number category limit =>
        forallb (fun c => (length (of_category category c S) <=? limit c)%nat) (seq 0 number)
    end.

  (** f(S), the chance of a sale, and φ(0,S). The factor [customers] is 0 for additive rewards. *)
  Definition customers : Q := if adds_up (choice I) then 0 else 1.
  Definition earnings (x S : list product) : Q := sum (fun i => φ x S i * revenue i) S.
  Definition sale (x S : list product) : Q := customers * sum (φ x S) S.
  Definition no_sale (x S : list product) : Q := 1 - sale x S.

  (** * 4. The conditions. Each is asked only of the sets that can occur on this instance. *)

  (** Every guarantee assumes this. *)
  Definition gives_chances : Prop :=
    forall x S, realisation x -> subset S x ->
    sale x S <= 1 /\ forall i, In i S -> 0 <= φ x S i.

  (** Substitutability, Conditions 1 and 2, Condition 3 in its weak and its strong form, and two
      properties of ours. Condition 3 is cross-multiplied, so that a chance may be 0. *)
  Definition has (p : property) : Prop :=
    forall x S, realisation x -> subset S x ->
    match p with
    | Substitutable => forall R, subset R S ->
        no_sale x S <= no_sale x R /\ forall i, In i R -> φ x S i <= φ x R i
    | IndependentEvaluation => forall i y, In i S -> φ x S i == φ y S i
    | NegativeCorrelation => forall i, In i S -> φ x [i] i * no_sale x (without i S) <= φ x S i
    | WeakIia => forall i, In i S -> no_sale x S * φ x [i] i <= no_sale x [i] * φ x S i
    | Iia => forall i, In i S -> no_sale x S * φ x [i] i == no_sale x [i] * φ x S i
    | AlwaysSells => S <> [] -> sale x S == 1
    | AddsUp => adds_up (choice I) = true /\ forall i, In i S -> φ x S i == 1
    end.

  (** * 5. The prophet *)

  Definition feasible_sets (available : list product) := filter feasible (subsets available).
  Definition best (x available : list product) : Q :=
    greatest (earnings x) (feasible_sets available).

  Definition OPT : Q := E (fun x => best x x).

  (** Among the optimal sets, the prophet takes one that sells least often. *)
  Definition gamma : Q :=
    E (fun x => least 1 (sale x) (filter (fun S => earnings x S =? best x x) (feasible_sets x))).

  (** The largest b/B among the outcomes that fit the budget. *)
  Definition beta : Q :=
    match limits I with
    | Knapsack budget =>
        greatest (fun i => size i / budget) (filter (fun i => feasible [i]) products)
    | _ => 0
    end.

  (** Whether a branch looks at this outcome. It never looks at one that cannot fit. *)
  Definition in_scope (s : scope) (i : product) : bool :=
    feasible [i] &&
    match s, limits I with
    | Small, Knapsack budget => 2 * size i <=? budget
    | Large, Knapsack budget => budget <? 2 * size i
    | _, _ => true
    end.

  (** G(small) and G(large). *)
  Definition prophet_over (s : scope) : Q :=
    match s with All => OPT | _ => E (fun x => best x (filter (in_scope s) x)) end.

  (** * 6. Thresholds and tests *)

  Definition chance_that (event : list product -> bool) : Q :=
    E (fun x => if event x then 1 else 0).

  (** The least t >= 0 with P(max r <= t) >= 1/2. *)
  Definition median : Q :=
    least (greatest revenue products) (fun t => t)
      (filter (fun t => (1#2) <=? chance_that (forallb (fun i => revenue i <=? t)))
         (0 :: map revenue products)).

  Definition own_threshold (b : branch) : Q :=
    match aims_at b with
    | Median => median
    | DividedBy divisor => prophet_over (looks_at b) / divisor gamma beta
    end.

  (** Σ E f(i)⁺ over the items, counting only the outcomes [among]. *)
  Definition excess (among : list product) (f : product -> Q) : Q :=
    mean among (fun i => Qmax 0 (f i)).

  (** φ(i,{i})·(r − τ) − φ(0,{i})·price, which is r − price for additive rewards.
      It is computed without the other items' outcomes. *)
  Definition margin (tau price : Q) (i : product) : Q :=
    φ [] [i] i * (revenue i - customers * tau) - no_sale [] [i] * price.

  (** The share of the capacity that a product takes: 1/k or b/B. *)
  Definition load (i : product) : Q :=
    match limits I with
    | Unconstrained => 0
    | Cardinality k => 1 / of_nat k
    | Knapsack budget => size i / budget
    | Categories _ category limit => 1 / of_nat (limit (category (position i)))
    end.

  (** The class that [one-class] looks at: the one with the greater margins, small in a tie. *)
  Definition richer_class (tau : Q) : scope :=
    let margins s :=
      excess (filter (in_scope s) products) (fun i => margin tau (load i * tau) i) in
    if margins Small <? margins Large then Large else Small.

  (** The root p of p = Σ E margin(τ, p/k_c)⁺ over category c, in closed form.
      [prices_solve_their_equation] in Statements.v says that it is that root. *)
  Definition category_price (category : nat -> nat) (tau : Q) (c : nat) : Q :=
    greatest
      (fun T => mean T (margin tau 0) / (1 + mean T (fun i => no_sale [] [i] * load i)))
      (subsets (of_category category c products)).

  (** The part p_c / Σp of the threshold that the category of [i] pays. *)
  Definition category_part (tau : Q) (i : product) : Q :=
    match limits I with
    | Categories number category _ =>
        let price := category_price category tau in
        price (category (position i)) / sum price (seq 0 number)
    | _ => 1
    end.

  (** Whether [i] passes the test of branch [b] at the threshold [tau]. At the median, Samuel-Cahn's
      rule picks between > and >=. Additive rewards without a constraint are all kept. *)
  Definition passes (t : test) (b : branch) (tau : Q) (i : product) : bool :=
    let pays share := 0 <=? margin tau (share * tau) i in
    in_scope (looks_at b) i &&
    match t with
    | ByRevenue =>
        let strict := match aims_at b with
                      | Median => tau <=? excess products (fun j => revenue j - tau)
                      | DividedBy _ => false
                      end in
        adds_up (choice I) || if strict then tau <? revenue i else tau <=? revenue i
    | ByCapacity => pays (match looks_at b with Large => 1 | _ => load i end)
    | ByOneClass => in_scope (richer_class tau) i && pays (load i)
    | ByPrices => pays (load i * category_part tau i)
    end.

  (** * 7. A policy against an adversary *)

  (** Keep each arrival that passes and fits; skip the others and go on. *)
  Fixpoint run (wanted : product -> bool) (held arrivals : list product) : list product :=
    match arrivals with
    | [] => held
    | i :: later => run wanted (if wanted i && feasible (i :: held) then i :: held else held) later
    end.

  (** The almighty adversary sees the coin and every outcome, and returns any order of them. *)
  Definition adversary := branch -> list product -> list product.

  Definition reorders (a : adversary) : Prop :=
    forall coin x, realisation x -> Permutation (a coin x) x.

  Definition fixed_in_advance (a : adversary) : Prop :=
    exists order, forall coin x, a coin x = arrange order x.

  (** The expected revenue when each branch [b] runs at the threshold [tau b]. *)
  Definition value (p : policy) (tau : branch -> Q) (a : adversary) : Q :=
    sum (fun b => let wanted := passes (tests p) b (tau b) in
                  chance b * E (fun x => earnings x (run wanted [] (a b x))))
        (branches p).

  (** The policy is made for this constraint. *)
  Definition suits (p : policy) : Prop :=
    match made_for p, limits I with
    | NoLimit, Unconstrained | KItems, Cardinality _ | CategoryLimits, Categories _ _ _ => True
    | Budget, Knapsack _ => needs_slack p = true -> beta < 1
    | _, _ => False
    end.

  (** Each threshold is the policy's own, lowered by a factor of at most α. No median is lowered. *)
  Definition lowered (p : policy) (alpha : Q) (tau : branch -> Q) : Prop :=
    1 <= alpha /\
    forall b, In b (branches p) ->
    tau b <= own_threshold b <= alpha * tau b /\ (aims_at b = Median -> tau b = median).

  (** The conclusion of every guarantee: at the policy's own thresholds, and at lowered ones. *)
  Definition earns_its_share (p : policy) (a : adversary) : Prop :=
    OPT <= guarantee p gamma beta * value p own_threshold a /\
    forall alpha tau, lowered p alpha tau -> OPT <= alpha * guarantee p gamma beta * value p tau a.

  (** * 8. Online policies in a given order *)

  (** From the outcomes seen so far, the set held and the arrival, the chance of keeping it. *)
  Definition strategy := list product -> list product -> product -> Q.

  Definition is_strategy (keep : strategy) : Prop :=
    forall seen held i, 0 <= keep seen held i <= 1.

  (** The expected revenue when each choice between keeping and dropping is made by [decide]. *)
  Fixpoint play (decide : list product -> list product -> product -> Q -> Q -> Q)
      (coming : list (list product)) (seen held : list product) : Q :=
    match coming with
    | [] => earnings seen held
    | item :: later =>
        mean item (fun i =>
          let next := play decide later (seen ++ [i]) in
          if feasible (i :: held) then decide seen held i (next (i :: held)) (next held)
          else next held)
    end.

  Definition online_revenue (keep : strategy) (order : list (list product)) : Q :=
    play (fun seen held i kept dropped =>
            keep seen held i * kept + (1 - keep seen held i) * dropped) order [] [].

  Definition backward_induction (order : list (list product)) : Q :=
    play (fun _ _ _ kept dropped => Qmax kept dropped) order [] [].

  (** Every online policy earns less than OPT / factor when the items arrive as listed. *)
  Definition defeats (factor : Q) : Prop :=
    well_formed /\
    forall keep, is_strategy keep -> factor * online_revenue keep (items I) < OPT.
End OneInstance.

(** * 9. The bundled models, each with the range of its parameters *)

Definition family (Demand : Type) := instance Demand -> Prop.

(** The demand is the attraction. *)
Definition mnl (outside : Q) : model Q :=
  Model (fun _ S i => demand i / (outside + sum demand S)) false.

Definition MNL : family Q := fun I =>
  exists outside, choice I = mnl outside /\ 0 <= outside /\
  forall i, In i (products I) -> 0 <= demand i.

(** Of the [n] items, each that is not offered adds its shadow to the denominator. *)
Definition gam (outside : Q) (n : nat) (shadow : nat -> Q) : model Q :=
  Model (fun _ S i =>
    let unoffered := sum shadow (seq 0 n) - sum (fun j => shadow (position j)) S in
    demand i / (outside + sum demand S + unoffered)) false.

Definition GAM : family Q := fun I =>
  exists outside shadow, choice I = gam outside (length (items I)) shadow /\ 0 <= outside /\
  forall i, In i (products I) -> 0 <= shadow (position i) <= demand i.

(** Whether level [u] of item [m] is above level [v] of item [n]. The first item wins a tie. *)
Definition above (u : Q) (m : nat) (v : Q) (n : nat) : bool :=
  if (m <? n)%nat then v <=? u else v <? u.

Record offer := Offer { fare : Q; consideration : Q }.

(** The cheapest of the considered products sells. *)
Definition lcf : model offer :=
  Model (fun _ S i =>
    let cheaper j := above (- fare (demand j)) (position j) (- fare (demand i)) (position i) in
    consideration (demand i) *
    multiply (fun j => if cheaper j then 1 - consideration (demand j) else 1) (without i S)) false.

Definition LCF : family offer := fun I =>
  choice I = lcf /\ forall i, In i (products I) -> 0 <= consideration (demand i) <= 1.

(** The demand is a utility with point masses only, and no uniform pieces.
    The outside option loses ties. *)
Record point := Point { mass : Q; utility : Q }.

Definition rum (outside : Q) : model (list point) :=
  Model (fun _ S i =>
    let loses u j := sum mass (filter (fun v =>
      negb (above (utility v) (position j) (utility u) (position i))) (demand j)) in
    sum (fun u => mass u * multiply (loses u) (without i S))
        (filter (fun u => outside <=? utility u) (demand i))) false.

Definition RUM : family (list point) := fun I =>
  exists outside, choice I = rum outside /\
  forall i, In i (products I) ->
  sum mass (demand i) == 1 /\ forall u, In u (demand i) -> 0 <= mass u.

Definition additive : model unit := Model (fun _ _ _ => 1) true.

Definition ADDITIVE : family unit := fun I => choice I = additive.

(** * 10. The forms of the statements *)

(** Every instance of a family has these properties. *)
Definition meets {Demand} (models : family Demand) (properties : list property) : Prop :=
  forall I, models I -> well_formed I -> gives_chances I /\ Forall (has I) properties.

Definition is_coin (p : policy) : Prop :=
  Forall (fun b => 0 <= chance b) (branches p) /\ sum chance (branches p) == 1.

(** The guarantee, for any choice model that has what the policy needs. *)
Definition guaranteed (p : policy) : Prop :=
  is_coin p /\
  forall Demand (I : instance Demand) a,
  well_formed I -> suits I p -> gives_chances I -> Exists (Forall (has I)) (needs p) ->
  reorders I a -> fixed_in_advance a \/ Forall (has I) (adversary_needs p) ->
  earns_its_share I p a.

(** The guarantee on a bundled model, with no condition left to assume. *)
Definition against_almighty {Demand} (models : family Demand) (p : policy) : Prop :=
  forall I a, models I -> well_formed I -> suits I p -> reorders I a -> earns_its_share I p a.

Definition in_fixed_orders {Demand} (models : family Demand) (p : policy) : Prop :=
  forall I a, models I -> well_formed I -> suits I p -> reorders I a -> fixed_in_advance a ->
  earns_its_share I p a.

(** The guarantee on those instances of a bundled model where each product alone always sells. *)
Definition where_all_sell {Demand} (models : family Demand) (p : policy) : Prop :=
  against_almighty (fun I => models I /\ forall i, In i (products I) -> sale I [] [i] == 1) p.
