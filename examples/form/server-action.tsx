// The form with a React action that runs on the server.
import { useActionState, type ReactNode } from "react";
import { createRoot } from "react-dom/client";
import type { State } from "./action.js";
import { signup } from "./browser.js";
import { RepliedFields } from "./replied.js";

/** A framework writes this call for you, when you import `join` from a file that says "use server". */
async function join(_previous: State, sent: FormData): Promise<State> {
  const response = await fetch("/api/join", { method: "POST", body: sent });
  return response.json();
}

function Form(): ReactNode {
  const [state, action, isPending] = useActionState(join, { values: signup.blank(), errors: {} });
  return (
    <form noValidate action={action} aria-busy={isPending}>
      <RepliedFields {...state} />
    </form>
  );
}

createRoot(document.body.appendChild(document.createElement("main"))).render(<Form />);
