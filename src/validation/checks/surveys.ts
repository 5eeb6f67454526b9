// The figures of a case's `output.survey`.
import { type Measure, ofRun } from "../check.ts";

const LABELS = { K: "Aida's K, surveyed over computed", kappa: "Aida's κ", marks: "marks that count" };

export const ofSurvey = (name: keyof typeof LABELS): Measure =>
  ofRun(LABELS[name], ({ summary }) => summary.survey?.[name] ?? Number.NaN);
