//! Sweeps and Monte Carlo in the background. A run starts when typing pauses, and is dropped when an input changes.

use std::rc::Rc;
use std::sync::Arc;

use leptos::prelude::*;

use crate::analysis::Subject;
use crate::analysis::progress::Progress;
use crate::analysis::risk::{Risk, monte_carlo};
use crate::analysis::sensitivity::{Sensitivity, sensitivity};
use crate::analysis::sweep::{Sweep, sweep};
use crate::browser::tasks;
use crate::evaluation::Results;
use crate::report::Report;
use crate::scenario::{Problem, join};
use crate::ui::state::app;
use crate::ui::state::latest::LatestChange;
use crate::ui::widgets::{html, problem_link};

const PAUSE_MS: i32 = 120;

#[derive(Clone, Copy, PartialEq)]
pub enum Job {
    Sweep,
    Uncertainty,
}

pub enum Finding {
    /// No input has been chosen yet.
    Unset,
    Sweep(Sweep),
    Uncertainty(Sensitivity, Risk),
}

/// A finding, with the results that it was made from.
type Done = (Arc<Results>, Result<Finding, Problem>);

#[derive(Clone, Copy)]
pub struct Run {
    done: RwSignal<Option<Done>>,
    /// Present while a run is under way, when what is shown is out of date.
    progress: RwSignal<Option<f64>>,
}

async fn find(results: &Results, job: Job, subject: Subject, progress: &Progress) -> Result<Finding, Problem> {
    if job == Job::Sweep {
        let is_set = results.scenario.has(&join(subject.sweep_path(), "first/input"));
        return if is_set { sweep(results, subject, progress).await.map(Finding::Sweep) } else { Ok(Finding::Unset) };
    }
    let sensitivity = sensitivity(results, subject, progress).await?;
    if sensitivity.inputs.is_empty() {
        return Ok(Finding::Unset);
    }
    let risk = monte_carlo(results, &sensitivity, progress).await?;
    Ok(Finding::Uncertainty(sensitivity, risk))
}

impl Run {
    /// Runs again after every change, for as long as the view that calls this is shown.
    pub fn new(job: Job, subject: Subject) -> Run {
        let run = Run { done: RwSignal::new(None), progress: RwSignal::new(None) };
        let changes = LatestChange::default();
        Effect::new(move |before: Option<()>| {
            let is_latest = changes.record();
            let Some(results) = app().fresh() else { return run.progress.set(None) };
            run.progress.set(Some(0.0));
            tasks::after(if before.is_none() { 0 } else { PAUSE_MS }, move || {
                let reporter = Rc::new(Progress::default());
                let own_reporter = reporter.clone();
                let work = async move {
                    let finding = find(&results, job, subject, &own_reporter).await;
                    app().remark.set(finding.as_ref().err().cloned());
                    run.done.set(Some((results, finding)));
                    run.progress.set(None);
                };
                let carry_on = move |progress| is_latest() && run.progress.try_set(Some(progress)).is_none();
                tasks::run_in_slices(Box::pin(work), reporter, Box::new(carry_on));
            });
        });
        run
    }

    pub fn report<T: Default>(self, write: impl FnOnce(&Report, &Finding) -> T) -> T {
        match self.done.try_read().as_deref() {
            Some(Some((results, Ok(finding)))) => {
                write(&Report { results, locale: &app().locale.get(), option: app().option.get() }, finding)
            }
            _ => T::default(),
        }
    }

    /// Puts `content` under a progress bar, and marks it while it is out of date.
    pub fn frame(self, content: Vec<AnyView>) -> AnyView {
        let progress = move || self.progress.try_get().flatten();
        let problem = html(move || match self.done.try_read().as_deref() {
            Some(Some((_, Err(problem)))) => problem_link(problem),
            _ => Default::default(),
        });
        view! {
            <div class="run" aria-busy=move || if progress().is_some() { "true" } else { "false" }>
                <progress aria-label="Computing" max="1" value=move || progress().unwrap_or(0.0).to_string()></progress>
                <div class="findings-of-run">{problem}{content}</div>
            </div>
        }
        .into_any()
    }
}
