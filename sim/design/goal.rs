//! What a design that runs by itself is expected to show.

use lcdsim_bfm::Time;
use lcdsim_bfm::concerns::MISMATCH;
use lcdsim_bfm::judge::Judge;
use lcdsim_bfm::screen::{Picture, Screen};

use super::args::RunArgs;
use crate::{Error, Result};

pub enum Goal {
    /// Each piece is in a line of the display, one below the other.
    Text(Vec<String>),
    Picture(Picture),
}

impl Goal {
    pub fn new(run: &RunArgs) -> Result<Option<Self>> {
        match (&run.until, &run.until_screen) {
            (None, None) => Ok(None),
            (Some(_), Some(_)) => Err(Error::new("give --until or --until-screen, and not both")),
            (Some(text), None) if text.trim().is_empty() => {
                Err(Error::new("--until is blank, which any display shows"))
            }
            (Some(text), None) => {
                let lines =
                    text.replace("\\n", "\n").lines().map(|it| it.trim_end().into()).collect();
                Ok(Some(Self::Text(lines)))
            }
            (None, Some(path)) => Ok(Some(Self::Picture(Picture::load(path)?))),
        }
    }

    /// Refuses a text on a chip that shows none.
    pub fn check(&self, screen: &Screen) -> Result<()> {
        if matches!(self, Self::Text(_)) && screen.text.is_none() {
            return Err(Error::new("--until waits for a text, and this chip shows only dots")
                .help("give a picture with --until-screen, or a time with --for"));
        }
        Ok(())
    }

    pub fn is_met_by(&self, screen: &Screen) -> bool {
        screen.on
            && match self {
                Self::Text(pieces) => holds(screen, pieces),
                Self::Picture(picture) => {
                    picture.as_screen_like(screen).is_ok_and(|wanted| wanted.dots == screen.dots)
                }
            }
    }

    /// Fails the run, in which the chip showed `shown` at best.
    pub fn flag_missed(&self, shown: Screen, at: Time, judge: &mut Judge) {
        let message = match self {
            Self::Text(pieces) if holds(&shown, pieces) => {
                format!("the chip holds {:?}, but its display is off", pieces.join("\n"))
            }
            Self::Text(pieces) => {
                let (wanted, lines) =
                    (pieces.join("\n"), shown.text.unwrap_or_default().join("\n"));
                format!("the display never showed {wanted:?}; it shows {:?}", lines.trim_end())
            }
            Self::Picture(picture) => match picture.as_screen_like(&shown) {
                Ok(wanted) => {
                    judge.keep_screen_mismatch(wanted, shown);
                    "the display never showed the picture".to_owned()
                }
                Err(reason) => format!("the display cannot show the picture: {reason}"),
            },
        };
        judge.log().flag_alone(MISMATCH, at, || message);
    }
}

fn holds(screen: &Screen, pieces: &[String]) -> bool {
    let lines = screen.text.as_deref().unwrap_or_default();
    lines
        .windows(pieces.len())
        .any(|lines| lines.iter().zip(pieces).all(|(line, it)| line.contains(it)))
}
