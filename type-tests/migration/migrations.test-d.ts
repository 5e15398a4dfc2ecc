import type { Either } from "fp-ts/lib/Either.js";
import type { Failure } from "strongweak";
import { prepareMigration, recordMigration, type Api, type Migration, type MigrationFailure } from "strongweak/api";
import type { DatabaseMigration, FieldMigration, NormalDecl, TypeMigration } from "strongweak/api";
import { expectAssignable, expectError, expectNotAssignable, expectType } from "tsd";
import type { Migrations } from "../../examples/migration/v3.js";

declare const api: Api;
const SplitBuyer = (name: string) => ({ name, email: null });
const PriceToCents = (price: string) => BigInt(price);

// The generated type wants each migration, under its own name, and no other.
const migrations: Migrations = { SplitBuyer, PriceToCents };
expectError<Migrations>({ SplitBuyer });
expectError<Migrations>({ SplitBuyer, PriceToCent: PriceToCents });
expectError<Migrations>({ SplitBuyer, PriceToCents, Unused: PriceToCents });
expectType<Either<Failure, Migration>>(prepareMigration(api, api, "Invoice", { migrations }));
expectError(prepareMigration(api, api, "Invoice", { checks: "some" }));

// The old value is unknown until its type is stated, and a new one must be returned.
expectAssignable<FieldMigration>((old: string | null) => old);
export const inferred: FieldMigration = (old) => (expectType<unknown>(old), null);
expectNotAssignable<FieldMigration>(() => {});
expectNotAssignable<FieldMigration>((old: string) => old.at(0));

// Only a type or the database has a schema hook, and each has its own.
expectNotAssignable<FieldMigration>({ data: PriceToCents });
expectAssignable<TypeMigration>({ data: PriceToCents, schema: () => "basic integer" });
expectAssignable<TypeMigration>({ data: PriceToCents, schema: (old: NormalDecl) => old });
expectAssignable<TypeMigration>(recordMigration((old) => old));
expectNotAssignable<TypeMigration>({ schema: () => "basic integer" });
expectAssignable<DatabaseMigration>((old: { users: string[] }) => old);
expectNotAssignable<DatabaseMigration>(PriceToCents);
expectNotAssignable<DatabaseMigration>({ data: () => ({}), schema: () => "basic integer" });

declare const failure: MigrationFailure;
expectAssignable<Failure>(failure);
expectType<string | undefined>(failure.change);
