(** Replays the case-split tree that shows a goal to be false under every assignment. SPEC.md, "Refutations". *)

From Coq Require Import Bool List NArith.
From Warrant Require Import Semantics Certificate Order Maps Vocabulary Graphs Relations Table Conditions.
Import ListNotations.

(** A term that is absent is unrestricted. *)
Definition candidates := TermMap.t subset.

Record constraint := { first_term : term; second_term : term; allowed_pairs : relation }.

(** The open branch, if there is one, and the cases that are due with the candidates that each starts from. *)
Record search := { open_branch : option candidates; due : list (element * candidates) }.

Definition may_be (known : option subset) (e : element) : bool :=
  match known with Some found => includes found e | None => true end.

(** Includes every pair between the candidates. It starts from the end with fewer, only for speed. *)
Definition pairs_to_try (r : relation) (subjects objects : option subset) : list (element * element) :=
  let forward xs := flat_map (fun x => map (pair x) (objects_of r x)) (members xs) in
  let backward ys := flat_map (fun y => map (fun x => (x, y)) (subjects_of r y)) (members ys) in
  match subjects, objects with
  | Some xs, Some ys => if Nat.leb (length (members xs)) (length (members ys)) then forward xs else backward ys
  | Some xs, None => forward xs
  | None, Some ys => backward ys
  | None, None => pairs r
  end.

Definition possible_pairs (known : candidates) (c : constraint) : list (element * element) :=
  let (subjects, objects) := (TermMap.find (first_term c) known, TermMap.find (second_term c) known) in
  let is_loop := same (first_term c) (second_term c) in
  filter (fun '(x, y) => may_be subjects x && may_be objects y && implb is_loop (N.eqb x y))
    (pairs_to_try (allowed_pairs c) subjects objects).

Definition narrowed (known : candidates) (node : term) (remaining : list element) : option candidates :=
  match remaining with [] => None | _ => Some (TermMap.add node (subset_of remaining) known) end.

Definition make_move (constraints : NMap.t constraint) (before : search) (m : move) : option search :=
  let go_on branch := Some {| open_branch := branch; due := due before |} in
  match m, open_branch before with
  | Narrow node k, Some known =>
      match NMap.find k constraints with
      | Some c =>
          if same node (first_term c) then go_on (narrowed known node (map fst (possible_pairs known c)))
          else if same node (second_term c) then go_on (narrowed known node (map snd (possible_pairs known c)))
          else None
      | None => None
      end
  | Fails k, Some known =>
      match option_map (possible_pairs known) (NMap.find k constraints) with Some [] => go_on None | _ => None end
  | Split node, Some known =>
      let case e := (e, TermMap.add node (subset_of [e]) known) in
      option_map (fun found => {| open_branch := None; due := map case (members found) ++ due before |})
        (TermMap.find node known)
  | Case e, None =>
      match due before with
      | (next, known) :: later => if N.eqb e next then Some {| open_branch := Some known; due := later |} else None
      | [] => None
      end
  | _, _ => None
  end.

Fixpoint closes (constraints : NMap.t constraint) (before : search) (moves : list move) : bool :=
  match moves with
  | [] => match open_branch before, due before with None, [] => true | _, _ => false end
  | m :: moves =>
      match make_move constraints before m with Some next => closes constraints next moves | None => false end
  end.

Fixpoint numbered {A} (k : N) (items : list A) : list (N * A) :=
  match items with [] => [] | item :: items => (k, item) :: numbered (N.succ k) items end.

Lemma numbered_sound {A} (items : list A) : forall first k item, In (k, item) (numbered first items) -> In item items.
Proof. induction items; cbn; [easy|]. intros first k item [[= _ ->] | later]; eauto. Qed.

Section InATable.
  Variable t : table.

  Definition constraint_of (triple : triple) : constraint :=
    let '(s, p, o) := triple in
    {| first_term := s; second_term := o;
      allowed_pairs := match p with Iri iri => extension_of t iri | _ => no_pairs end |}.

  Definition name_candidates (x : term) : list (term * subset) :=
    match x with
    | Iri iri => [(x, subset_of [element_of t iri])]
    | Literal _ => [(x, subset_of match listed t x with Some e => [e] | None => [] end)]
    | Blank _ => []
    end.

  Definition refutes (goal : graph) (given : refutation) : bool :=
    let in_goal := TripleMap.set_of goal in
    let constraints := NMap.of_list (numbered 1 (map constraint_of (core given))) in
    let start := TermMap.of_list (flat_map (fun '(s, _, o) => name_candidates s ++ name_candidates o) (core given)) in
    forallb (fun triple => TripleMap.has triple in_goal) (core given)
    && closes constraints {| open_branch := Some start; due := [] |} (tree given).

  (** An assignment that makes the core true stays within the open branch or a case that is due. *)
  Section UnderAnAssignment.
    Variable A : text -> element.
    Let value : term -> option element := denotation (finite_interpretation t) A.

    Definition admits (known : candidates) : Prop :=
      forall x found, TermMap.find x known = Some found -> exists e, value x = Some e /\ includes found e = true.

    Definition is_met (c : constraint) : Prop :=
      exists x y, value (first_term c) = Some x /\ value (second_term c) = Some y
        /\ In (x, y) (pairs (allowed_pairs c)).

    Definition covers (s : search) : Prop :=
      (exists known, open_branch s = Some known /\ admits known)
        \/ exists e known, In (e, known) (due s) /\ admits known.

    Lemma admits_add known node e remaining :
      admits known -> value node = Some e -> In e remaining -> admits (TermMap.add node (subset_of remaining) known).
    Proof.
      intros before denotes among%subset_of_spec x found. rewrite TermMap.find_add.
      destruct (same_spec node x) as [<- |]; [intros [= <-]; eauto | apply before].
    Qed.

    Lemma pairs_to_try_complete r subjects objects x y :
      may_be subjects x = true -> may_be objects y = true -> In (x, y) (pairs r) ->
        In (x, y) (pairs_to_try r subjects objects).
    Proof.
      intros subject object related.
      assert (forall xs, includes xs x = true ->
        In (x, y) (flat_map (fun x => map (pair x) (objects_of r x)) (members xs))).
      { intros xs ?%members_complete. apply in_flat_map. exists x. auto using in_map, objects_complete. }
      assert (forall ys, includes ys y = true ->
        In (x, y) (flat_map (fun y => map (fun x => (x, y)) (subjects_of r y)) (members ys))).
      { intros ys ?%members_complete. apply in_flat_map. exists y. split; [assumption|].
        now apply (in_map (fun x => (x, y))), subjects_complete. }
      destruct subjects, objects; cbn [pairs_to_try]; [destruct (Nat.leb _ _) | ..]; auto.
    Qed.

    Lemma possible_pairs_complete known c :
      admits known -> is_met c ->
      exists x y, value (first_term c) = Some x /\ value (second_term c) = Some y /\ In (x, y) (possible_pairs known c).
    Proof.
      intros admitted (x & y & first & second & related). exists x, y. do 2 (split; [assumption|]).
      assert (possible : forall node e, value node = Some e -> may_be (TermMap.find node known) e = true).
      { intros node e denotes. destruct (TermMap.find node known) eqn:found; [|reflexivity].
        apply admitted in found as (? & ? & ?). cbn. congruence. }
      apply filter_In. split; [auto using pairs_to_try_complete|]. rewrite !possible by assumption.
      destruct (same_spec (first_term c) (second_term c)); [apply N.eqb_eq; congruence | reflexivity].
    Qed.

    Variable constraints : NMap.t constraint.
    Hypothesis all_are_met : forall k c, NMap.find k constraints = Some c -> is_met c.

    Lemma make_move_keeps_due before m next e known :
      open_branch before <> None -> make_move constraints before m = Some next -> In (e, known) (due before) ->
        In (e, known) (due next).
    Proof.
      unfold make_move. destruct (open_branch before) as [open|]; [intros _ | easy].
      destruct m as [node k | k | node | ?].
      - destruct (NMap.find k constraints); [|easy].
        destruct (same node _); [|destruct (same node _)]; now intros [= <-].
      - destruct (option_map _ _) as [[|]|]; now intros [= <-].
      - destruct (TermMap.find node open); [intros [= <-] ? | easy]. apply in_or_app. now right.
      - easy.
    Qed.

    Lemma make_move_sound before m next : covers before -> make_move constraints before m = Some next -> covers next.
    Proof.
      intros [(known & open & admitted) | (e & known & is_due & admitted)].
      - assert (narrowing : forall node e remaining, value node = Some e -> In e remaining ->
                  covers {| open_branch := narrowed known node remaining; due := due before |}).
        { intros node e remaining ? among. left. destruct remaining; [easy|]. eexists.
          split; [reflexivity | eauto using admits_add]. }
        unfold make_move. rewrite open. destruct m as [node k | k | node | ?]; [| | | discriminate].
        + destruct (NMap.find k constraints) as [c|] eqn:found; [|discriminate].
          destruct (possible_pairs_complete _ _ admitted (all_are_met _ _ found))
            as (x & y & first & second & possible).
          destruct (same_spec node (first_term c)) as [-> | _]; [|destruct (same_spec node (second_term c)) as [-> |]];
            intros [= <-].
          * exact (narrowing _ _ _ first (in_map fst _ _ possible)).
          * exact (narrowing _ _ _ second (in_map snd _ _ possible)).
        + destruct (NMap.find k constraints) as [c|] eqn:found; [|discriminate].
          destruct (possible_pairs_complete _ _ admitted (all_are_met _ _ found)) as (x & y & _ & _ & possible).
          cbn [option_map]. now destruct (possible_pairs known c).
        + destruct (TermMap.find node known) eqn:found; [intros [= <-] | discriminate].
          apply admitted in found as (e & denotes & among%members_complete). right.
          exists e, (TermMap.add node (subset_of [e]) known).
          split; [apply in_or_app; left; apply in_map_iff; eauto | eapply admits_add; cbn; eauto].
      - destruct (open_branch before) eqn:open.
        + intro moved. right. exists e, known. split; [|assumption]. eapply make_move_keeps_due; eauto. congruence.
        + unfold make_move. rewrite open. destruct m as [| | | case]; try discriminate.
          destruct (due before) as [|[first start] later]; [discriminate|]. destruct (N.eqb case first); intros [= <-].
          destruct is_due as [[= -> ->] | ?]; [left | right]; cbn; eauto.
    Qed.

    Lemma closes_sound moves : forall before, covers before -> closes constraints before moves = true -> False.
    Proof.
      induction moves as [|m moves IH]; intros before covered; cbn [closes].
      - destruct covered as [(? & -> & _) | (? & ? & ? & _)]; [discriminate|].
        now destruct (open_branch before), (due before).
      - destruct (make_move constraints before m) eqn:moved; [|discriminate]. eauto using make_move_sound.
    Qed.
  End UnderAnAssignment.

  Theorem refutes_sound goal given :
    forallb is_legal goal = true -> refutes goal given = true -> ~ satisfies (finite_interpretation t) goal.
  Proof.
    intros legal [in_goal closed]%andb_prop (A & _ & goal_is_true). rewrite forallb_forall in legal, in_goal.
    revert closed. apply (closes_sound A).
    - intros k c (triple & <- & among%in_goal%TripleMap.set_of_spec)%NMap.of_list_sound%numbered_sound%in_map_iff.
      specialize (legal _ among). apply goal_is_true in among.
      destruct triple as [[s [iri| |]] o]; [| now destruct s ..].
      destruct among as (x & q & y & ? & [= <-] & ? & _ & pair%relates_spec). now exists x, y.
    - left. eexists. split; [reflexivity|].
      assert (named : forall x e name found, denotation (finite_interpretation t) A x = Some e ->
        In (name, found) (name_candidates x) ->
                exists e, denotation (finite_interpretation t) A name = Some e /\ includes found e = true).
      { intros [iri | | l] e name found denotes; [| easy |]; intros [[= <- <-] | []]; exists e; (split; [assumption|]);
          apply subset_of_spec; cbn in denotes; [left; congruence | rewrite denotes; now left]. }
      intros name found ([[s p] o] & among%in_goal%TripleMap.set_of_spec &
        place%in_app_or)%TermMap.of_list_sound%in_flat_map.
      destruct (goal_is_true _ among) as (x & _ & y & subject & _ & object & _).
      destruct place as [place | place]; [exact (named _ _ _ _ subject place) | exact (named _ _ _ _ object place)].
  Qed.
End InATable.
