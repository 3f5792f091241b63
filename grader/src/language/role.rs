//! The parts that a word can play. `languages/README.md` explains each, with an example.

/// A list in a language's file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Yes,
    No,
    Truth,
    Falsity,
    Follows,
    DoesNotFollow,
    Derives,
    Underivable,
    Possible,
    CounterModel,
    Goal,
    Qualifier,
    NeedsNoStep,
    Locally,
    Retraction,
    Negation,
    NegationParticle,
    Supposition,
    Conjunction,
    But,
    And,
    Article,
    Speaker,
    Is,
    In,
    All,
    Except,
    Connective,
    Means,
    AwaitsMore,
    Gives,
    Concludes,
    Intention,
    Given,
    Graph,
    Rule,
    Line,
    Earlier,
    Above,
    Elsewhere,
    Clash,
    IsA,
    IsSubclassOf,
    IsSubpropertyOf,
    HasDomain,
    HasRange,
    DomainOf,
    RangeOf,
    StandsFor,
    ReplacedBy,
    Witness,
    Mapping,
    Question,
    Part,
    Answer,
    Task,
    Number,
    Farewell,
    Result,
    Column,
    Domain,
    Lead,
    Member,
    NonMember,
    IsEmpty,
    Empty,
    Union,
    Amendment,
    Change,
    AnnouncesChange,
    With,
    Makes,
    Model,
    Satisfies,
    NonModel,
    Called,
    BeforeName,
    AfterName,
    AfterSpeaker,
    Same,
    PointsBack,
    SameAsBefore,
    Plain,
}

/// All the parts that one word can play.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Roles(u128);

impl Roles {
    pub const fn of(roles: &[Role]) -> Self {
        match roles {
            [] => Self(0),
            [first, others @ ..] => Self(1 << *first as u32 | Self::of(others).0),
        }
    }

    /// Whether it has any of the roles.
    pub fn has(self, wanted: impl Into<Roles>) -> bool {
        self.0 & wanted.into().0 != 0
    }

    pub fn with(self, more: impl Into<Roles>) -> Self {
        Self(self.0 | more.into().0)
    }

    /// Those of them that are among the wanted ones.
    pub fn only(self, wanted: impl Into<Roles>) -> Self {
        Self(self.0 & wanted.into().0)
    }
}

impl From<Role> for Roles {
    fn from(role: Role) -> Self {
        Self::of(&[role])
    }
}

impl<const N: usize> From<[Role; N]> for Roles {
    fn from(roles: [Role; N]) -> Self {
        Self::of(&roles)
    }
}
