import { example, expect, figure, openFile, test } from "./support.js";

for (const [locale, currency] of [["fr-CH", "CHF"], ["de-AT", "EUR"], ["de-CH", "CHF"], ["pt-BR", "BRL"], ["en-IN", "INR"]]) {
  test.describe(locale, () => {
    test.use({ locale });
    test("money is written as the browser writes it", async ({ app }) => {
      await openFile(app, "pump.json", { ...example("pv-pump"), currency });
      const expected = await app.evaluate((currency) => (61_848.67).toLocaleString(navigator.language, { style: "currency", currency }), currency);
      await expect.poll(() => figure(app, "lcc").textContent()).toBe(expected);
    });
  });
}

for (const locale of ["he-IL", "ar-AE"]) {
  test.describe(locale, () => {
    test.use({ locale });
    test("a date reads from right to left: day, month, year", async ({ app }) => {
      const scenario = example("templates/rooftop");
      await openFile(app, "quote.json", { ...scenario, quote: { ...scenario.quote, date: "2026-03-14" } });
      const places = await app.locator(".parties dd").first().evaluate((date) =>
        [...date.textContent.matchAll(/\p{Nd}+|\p{L}+/gu)].map((word) => {
          const range = document.createRange();
          range.setStart(date.firstChild, word.index);
          range.setEnd(date.firstChild, word.index + word[0].length);
          return range.getBoundingClientRect().left;
        }),
      );
      expect(places).toHaveLength(3);
      expect(places).toEqual(places.toSorted((a, b) => b - a));
    });
  });
}
