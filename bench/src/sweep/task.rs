//! What is timed, in terms that all codes share.

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Task {
    Encode,
    Clean,
    OneError,
    /// t errors, or a full burst.
    MostErrors,
    Noise,
}

impl Task {
    pub const ALL: [Self; 5] = [
        Self::Encode,
        Self::Clean,
        Self::OneError,
        Self::MostErrors,
        Self::Noise,
    ];

    /// The filter that selects it.
    pub fn filter(self) -> &'static str {
        match self {
            Self::Encode => "encode",
            Self::Clean => "clean",
            Self::OneError | Self::MostErrors => "errors",
            Self::Noise => "noise",
        }
    }
}
