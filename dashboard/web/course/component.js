/** The course inside Streamlit. */

import { find, mount } from "../mount.js";
import { Course } from "./course.js";

export default mount((root, python) => {
  let subject = "";
  const course = new Course(root, (place, stamp) => python().setStateValue("place", { ...place, stamp }));
  const chooser = find(root, "[name=aside]", HTMLButtonElement);
  chooser.onclick = () => python().setTriggerValue("choose", true);
  return {
    update(bytes) {
      const facts = course.update(bytes);
      chooser.textContent = facts.chooser;
      if (facts.partial && facts.subject !== subject) python().setStateValue("shown", facts.subject);
      subject = facts.subject;
    },
    stop: () => course.stop(),
  };
});
