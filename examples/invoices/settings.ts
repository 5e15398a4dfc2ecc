import * as sw from "strongweak";

const Database = sw.struct({ file: sw.string });

/** Reads `DATABASE={"file":"invoices.db"}` and `REMINDER_DAYS=7,14`. */
export const Settings = sw.struct({
  database: sw.key("DATABASE", sw.withDefault(sw.jsonText(Database), { file: ":memory:" })),
  reminderDays: sw.key("REMINDER_DAYS", sw.withDefault(sw.separated(sw.uint8, ","), [14])),
});
