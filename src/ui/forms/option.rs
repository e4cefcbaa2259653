//! The options: choosing one, and editing its lines, output and loan.

use leptos::prelude::*;

use crate::scenario::starters::starter;
use crate::scenario::{join, last_key};
use crate::ui::state::{Dialog, ListSource, app};
use crate::ui::widgets::{
    Entry, List, Options, button, checkbox, div, el, field, fields, focus_soon, fold, hint, item_actions, section,
    strip, switch, tabs, value, when,
};

const GASES: [&str; 8] = ["co2", "ch4", "n2o", "cfc11", "cfc12", "hfc", "sf6", "pfc"];

fn gases(row: &str) -> AnyView {
    let path = join(row, "gases");
    fold("Emissions by gas, per unit", &[&path.clone()], move || fields(&path, &GASES))
}

/// A choice, and the field that some of its answers need.
fn choice_with(object: String, choice: &str, needs: fn(&str) -> bool, key: &str) -> [AnyView; 2] {
    let (choice, needed) = (join(&object, choice), join(&object, key));
    [field(&choice), when(move || needs(app().choice(&choice)), move || field(&needed))]
}

/// A line's fields, and its quantity × price.
fn with_total(row: &str) -> Vec<AnyView> {
    let [quantity, price, tiers] = ["quantity", "unit_cost", "tiers"].map(|key| join(row, key));
    let total = Memo::new(move |_| {
        let quantity = if app().has(&quantity) { value(&quantity) } else { Some(1.0) };
        match quantity
            .zip(value(&price))
            .map(|(quantity, price)| quantity * price)
            .filter(|total| (0.0..1e30).contains(total))
        {
            _ if app().count(&tiers) > 0 => "By tier".into(),
            Some(total) => app().locale.read().round_money(total),
            None => "–".into(),
        }
    });
    let total = el("div", "line-total")
        .with(el("span", "").text("Total"))
        .with(el("b", "").live_text(move || total.get()))
        .view();
    List::columns(row).into_iter().chain([total]).collect()
}

fn for_quotation(row: &str, keys: &'static [&'static str]) -> AnyView {
    let row = row.to_owned();
    when(|| app().has("quote"), move || fields(&row, keys))
}

const COMPONENTS: List = List {
    class: "line priced",
    add_label: "Add component",
    main: with_total,
    more_keys: &[
        "replacement_unit_cost",
        "maintenance_share",
        "escalation",
        "salvage",
        "genset",
        "embodied_kwh",
        "embodied_kg_co2e",
        "gases",
        "price",
        "tax",
    ],
    more: |row| {
        let mut inputs = List::keys(
            row,
            &["maintenance_share", "replacement_unit_cost", "escalation", "embodied_kwh", "embodied_kg_co2e"],
        );
        inputs.extend(choice_with(
            join(row, "salvage"),
            "rule",
            |rule| ["share", "each_life"].contains(&rule),
            "share",
        ));
        inputs.extend(choice_with(join(row, "genset"), "fuel", |fuel| fuel != "none", "hours_per_week"));
        div("stack", vec![for_quotation(row, &["price", "tax", "module_w"]), div("fields", inputs), gases(row)])
    },
};

const TIERS: List =
    List { class: "line", add_label: "Add tier", main: List::columns, more_keys: &[], more: |_| ().into_any() };

fn tiers(row: &str) -> AnyView {
    let path = join(row, "tiers");
    let help = "A twelfth of the year’s quantity is priced tier by tier, twelve times. Beyond the last tier, the line’s own price holds.";
    fold("Block tariff", &[&path.clone()], move || div("stack", vec![hint(help), TIERS.view(&path, Vec::new())]))
}

/// A sum that follows a size, as a subsidy may.
pub fn steps(row: &str) -> AnyView {
    let (path, size) = (join(row, "steps"), join(row, "size"));
    let help = "Each step pays for the units of the size that are within it. They are added to the fixed amount.";
    fold("Steps by size", &[&path.clone()], move || {
        div(
            "stack",
            vec![
                hint(help),
                div("fields", vec![field(&size)]),
                List { add_label: "Add step", ..TIERS }.view(&path, Vec::new()),
            ],
        )
    })
}

const YEARLY: List = List {
    class: "line priced yearly",
    add_label: "Add yearly line",
    main: with_total,
    more_keys: &[
        "escalation",
        "degradation",
        "gradient",
        "first_year",
        "last_year",
        "timing",
        "priced",
        "tiers",
        "kg_co2e",
        "gases",
    ],
    more: |row| {
        let keys = ["escalation", "gradient", "degradation", "first_year", "last_year", "kg_co2e", "timing", "priced"];
        div("stack", vec![fields(row, &keys), div("folds", vec![tiers(row), gases(row)])])
    },
};

const ONE_OFFS: List = List {
    class: "line dated",
    add_label: "Add one-off amount",
    main: List::columns,
    more_keys: &["escalation", "steps", "price", "tax"],
    more: |row| div("stack", vec![for_quotation(row, &["price", "tax"]), fields(row, &["escalation"]), steps(row)]),
};

/// Each option's index and name.
pub fn option_names() -> Options {
    let scenario = app().scenario.read();
    (0..scenario.count("options"))
        .map(|index| (index.to_string(), scenario.item_name(&join("options", index))))
        .collect()
}

/// Chooses the option in view. Absent unless there are several.
pub fn option_tabs() -> AnyView {
    when(
        || app().count("options") > 1,
        || {
            tabs(
                "Option in view",
                option_names,
                || app().option.get().to_string(),
                |index| {
                    app().picked.set(None);
                    app().chosen_option.set(index.parse().unwrap_or(0));
                },
            )
        },
    )
}

pub fn add_option() {
    let index = untrack(|| app().count("options"));
    let named = serde_json::Value::from_iter([("name", format!("Option {}", index + 1))]);
    if app().edit(|scenario| _ = scenario.push("options", named)) {
        app().chosen_option.set(index);
        focus_soon(&format!("options/{index}/name"));
    }
}

/// Builds a form for the option in view, if there is one.
pub fn for_option(build: fn(&str) -> AnyView) -> AnyView {
    let path = || Some(join("options", app().option.get())).filter(|path| app().has(path)).unwrap_or_default();
    switch(path, move |path| if path.is_empty() { ().into_any() } else { build(path) })
}

pub fn options() -> AnyView {
    let named = for_option(|option| {
        let path = option.to_owned();
        let follow = |_: &str, new: Option<&str>| {
            new.and_then(|path| last_key(path).parse().ok())
                .into_iter()
                .for_each(|index| app().chosen_option.set(index));
        };
        let actions = fold("Duplicate, move or delete this option", &[], move || {
            item_actions(&path, ["Move left", "Move right"], follow)
        });
        div("contents", vec![field(&join(option, "name")), div("tucked", vec![actions])])
    });
    let help = "Each option is one way to do the job. The first is the baseline that the others are compared with.";
    strip("Options", help, vec![option_tabs(), div("one-line", vec![named, button("Add option", add_option)])])
}

fn loan_terms(loan: &str) -> AnyView {
    let path = join(loan, "payments_per_year");
    let choices = {
        let path = path.clone();
        move || {
            let usual = [("", "1: yearly"), ("2", "2: half-yearly"), ("4", "4: quarterly"), ("12", "12: monthly")];
            let mut choices: Options = usual.map(|(count, label)| (count.into(), label.into())).into();
            // A file may hold a formula, or a count that is wrong.
            let stored =
                app().scenario.read().get(&path).map(|value| value.as_str().map_or(value.to_string(), str::to_owned));
            choices.extend(
                stored
                    .filter(|stored| usual.iter().all(|(count, _)| count != stored))
                    .map(|stored| (stored.clone(), stored)),
            );
            choices
        }
    };
    let how_often =
        Entry::new(&path).select(choices, move |count| app().enter(&path, count.parse::<u8>().ok().map(Into::into)));
    div("fields", List::keys(loan, &["share", "rate", "years"]).into_iter().chain([how_often]).collect())
}

pub fn loan(option: &str) -> AnyView {
    let path = StoredValue::new(join(option, "loan"));
    let has_loan = move || app().has(&path.read_value());
    let toggle =
        move |wanted: bool| _ = app().edit(|scenario| scenario.put(&path.get_value(), wanted.then(|| starter("loan"))));
    div(
        "stack",
        vec![checkbox("Bought with a loan", has_loan, toggle), when(has_loan, move || loan_terms(&path.get_value()))],
    )
}

pub fn lines(option: &str) -> AnyView {
    let sources = vec![
        button("Catalogue", || app().dialog.set(Some(Dialog::Catalogue))),
        button("Paste a price list", || app().dialog.set(Some(Dialog::Import(ListSource::Paste)))),
    ];
    let list = |list: List, key: &str, extra| vec![list.view(&join(option, key), extra)];
    div(
        "stack",
        vec![
            section(
                "Components",
                "Bought at the start, and again whenever a life ends within the period. Prices are per unit, in today’s money. With no life, a component is never replaced. Type 500 Wp for a quantity with its unit. Enter adds a row, and a block from a spreadsheet can be pasted in.",
                list(COMPONENTS, "components", sources),
            ),
            section(
                "Yearly lines",
                "Paid or received every year: quantity × price, in today’s money. More has its years, its timing, a gradient and block tariffs.",
                list(YEARLY, "yearly", Vec::new()),
            ),
            section(
                "One-off amounts",
                "Paid or received once, in today’s money, such as a subsidy. Year 0 is the start, and 7.5 is allowed.",
                list(ONE_OFFS, "one_off", Vec::new()),
            ),
            section(
                "Output and loan",
                "A loan never changes the life-cycle cost. It gives a second figure beside it.",
                vec![fields(&join(option, "output"), &["per_year", "unit", "degradation"]), loan(option)],
            ),
        ],
    )
}
