// What the columns are called in scheduling texts and in the exports of planning systems.
// Each list opens with hopt's own name. Where a table has several, the earlier name wins.
#pragma once

#include <string_view>
#include <vector>

namespace hopt {

using ColumnNames = std::vector<std::string_view>;

namespace columns {

// clang-format off
inline const ColumnNames job_id{"id", "job", "job_id", "job_no", "job_nr", "job_number", "job_name",
    "job_code", "order", "order_id", "order_no", "order_nr", "order_number", "order_name",
    "work_order", "work_order_id", "work_order_no", "work_order_number", "production_order",
    "production_order_no", "production_order_number", "prod_order", "prod_order_no",
    "process_order", "manufacturing_order", "shop_order", "wo", "wo_no", "wo_number", "mo", "mo_no",
    "mo_number", "task", "task_id", "task_no", "task_name", "job_j", "j", "jobs", "orders", "tasks",
    "po", "po_no", "po_number", "sales_order", "batch", "batch_id", "batch_no", "batch_number",
    "lot", "lot_id", "lot_no", "lot_number", "name", "no", "nr", "number", "item", "part",
    "product", "i", "job_index"};
inline const ColumnNames duration{"duration", "processing_time", "processing_times", "process_time",
    "proc_time", "processing_duration", "production_time", "job_duration", "job_time",
    "task_duration", "run_time", "running_time", "machine_time", "machining_time", "operation_time",
    "op_time", "execution_time", "work_time", "planned_duration", "estimated_duration",
    "estimated_time", "standard_time", "std_time", "processing", "dur", "p_j", "p_i", "p_ij", "pt",
    "p", "time"};
inline const ColumnNames family{"family", "job_family", "product_family", "setup_family",
    "part_family", "item_family", "family_id", "family_name", "setup_group", "setup_class",
    "changeover_group", "changeover_family", "f_j"};
/// Taken for the family only where setups.csv needs one and names what they hold.
inline const ColumnNames family_stand_ins{"product_group", "material_group", "item_group",
    "product_type", "job_type", "setup_type", "setup_code", "group", "type", "class", "category",
    "product", "material", "item", "part", "sku", "article", "recipe", "colour", "color", "grade",
    "f"};
inline const ColumnNames release{"release", "release_date", "release_time", "release_dates",
    "release_times", "released", "ready", "ready_time", "ready_date", "arrival", "arrival_time",
    "arrival_date", "earliest_start", "earliest_start_date", "earliest_start_time",
    "start_not_before", "not_before", "available", "available_from", "available_at",
    "available_date", "material_available", "r_j", "r_i", "r"};
inline const ColumnNames due{"due", "due_date", "due_time", "due_dates", "due_date_time", "due_by",
    "due_at", "due_on", "date_due", "delivery_date", "delivery_due_date", "promised_date",
    "promise_date", "promised_delivery_date", "promised", "required_date", "required_by",
    "date_required", "need_date", "need_by", "need_by_date", "requested_date",
    "requested_delivery_date", "ship_date", "ship_by", "d_j", "d_i", "dd", "d"};
inline const ColumnNames deadline{"deadline", "hard_deadline", "deadline_date", "deadline_time",
    "deadlines", "latest_end", "latest_finish", "latest_end_date", "latest_finish_date",
    "latest_end_time", "latest_finish_time", "latest_completion", "must_finish_by", "d_bar",
    "d_bar_j"};
inline const ColumnNames late_penalty{"late_penalty", "late_fee", "late_cost", "late_charge",
    "penalty_if_late", "cost_if_late", "fixed_late_penalty", "late_delivery_penalty",
    "late_job_penalty"};
inline const ColumnNames tardiness_weight{"tardiness_weight", "tardiness_cost", "tardiness_penalty",
    "unit_tardiness_cost", "unit_tardiness_penalty", "tardy_weight", "lateness_weight",
    "late_weight", "delay_weight"};
/// Taken for the tardiness_weight only where due dates would otherwise cost nothing.
inline const ColumnNames weight{"weight", "weights", "job_weight", "priority_weight", "w_j", "w_i",
    "w"};
inline const ColumnNames reject_penalty{"reject_penalty", "rejection_penalty", "reject_cost",
    "rejection_cost", "outsourcing_cost", "outsource_cost", "subcontracting_cost", "e_j"};
/// These have no other names: tables that have long been read may hold such columns as mere notes.
inline const ColumnNames earliness_weight{"earliness_weight"};
inline const ColumnNames fixed_cost{"fixed_cost"};
inline const ColumnNames cost{"cost"};
inline const ColumnNames pausable{"pausable", "pauseable", "can_pause", "may_pause", "resumable",
    "interruptible"};
inline const ColumnNames quantity{"quantity", "qty", "order_quantity", "order_qty", "amount",
    "units", "pieces", "pcs", "volume", "demand"};
inline const ColumnNames rate{"rate", "production_rate", "run_rate", "output_rate", "speed",
    "throughput"};
/// In the tables of jobs, setups and breaks.
inline const ColumnNames line{"line", "production_line", "line_id", "line_name", "assigned_line",
    "machine", "machine_id", "machine_no", "machine_number", "machine_name", "assigned_machine",
    "work_center", "work_centre", "work_ctr", "workstation", "resource", "resource_id", "lines",
    "machines", "eligible_lines", "eligible_machines", "allowed_lines", "allowed_machines", "m_j"};

inline const ColumnNames line_id{"id", "line", "line_id", "line_name", "line_no", "production_line",
    "machine", "machine_id", "machine_no", "machine_number", "machine_name", "work_center",
    "work_centre", "work_ctr", "workstation", "resource", "resource_id", "name", "lines",
    "machines"};
inline const ColumnNames available{"available", "available_from", "available_at", "available_date",
    "available_time", "free_from", "free_at", "ready", "ready_time", "ready_at", "release",
    "release_date", "release_time", "earliest_start"};
inline const ColumnNames initial_family{"initial_family", "current_family", "last_family",
    "start_family", "starting_family", "initial_setup", "current_setup", "initial_state",
    "initial_product", "current_product", "last_product"};
inline const ColumnNames setup_table{"setups", "table", "setup_table", "setup_matrix",
    "changeover_table", "changeover_matrix"};
inline const ColumnNames calendar{"calendar", "breaks", "calendar_name", "calendar_id",
    "shift_calendar"};

inline const ColumnNames from_family{"from", "from_family", "family_from", "from_product",
    "product_from", "from_job", "job_from", "from_group", "from_item", "from_material", "from_type",
    "previous", "previous_family", "previous_product", "previous_job", "predecessor"};
inline const ColumnNames to_family{"to", "to_family", "family_to", "to_product", "product_to",
    "to_job", "job_to", "to_group", "to_item", "to_material", "to_type", "next", "next_family",
    "next_product", "next_job", "successor"};
inline const ColumnNames setup_time{"time", "setup_time", "setup", "changeover_time", "changeover",
    "setup_duration", "changeover_duration", "duration", "s_ij", "s_jk"};

inline const ColumnNames break_days{"days", "day", "weekdays", "weekday", "day_of_week", "on",
    "when", "from_day", "start_day"};
inline const ColumnNames break_date{"date", "from_date", "start_date"};
inline const ColumnNames break_from{"from", "start", "begin", "from_time", "start_time", "starts",
    "begins", "break_start", "shift_start"};
inline const ColumnNames break_to_day{"to_day", "end_day", "to_date", "end_date"};
inline const ColumnNames break_to{"to", "end", "until", "to_time", "end_time", "ends", "finish",
    "break_end", "shift_end"};
inline const ColumnNames break_every{"every", "repeat", "repeats", "repeat_every", "recurrence",
    "frequency"};
inline const ColumnNames break_reason{"reason", "name", "break", "description", "note", "notes",
    "comment", "remark", "what", "why", "shift", "shift_name"};
// clang-format on

}  // namespace columns

/// Whether `key`, a joined heading, is this name.
bool is_spelling_of(std::string_view key, std::string_view name);
bool is_among(std::string_view key, const ColumnNames& names);

/// Whether the key names a column of times.
bool names_times(std::string_view key);
/// Whether the key names a cost of being late, which with "per hour" is the tardiness_weight.
bool names_late_cost(std::string_view key);

/// For headings too vague to be taken: "release" for "startdate". Empty for others.
std::string_view possible_meaning(std::string_view key);
/// What to say of a column for something that hopt has no place for. Empty for others.
std::string_view why_unused(std::string_view key);

}  // namespace hopt
