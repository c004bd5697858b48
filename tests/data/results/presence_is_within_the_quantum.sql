select agreement, k, i, q, trading_day, option_type, strike_offset, present_ns, quantum_ns
from {{ ref('daily_presence') }}
where not coalesce(present_ns between 0 and quantum_ns, false)
