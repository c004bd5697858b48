"""Queries on a generated folder of inputs, and the invariants that every such folder keeps."""

import duckdb

# Each query finds the rows that break the invariant it is named after.
INVARIANTS = {
    "files are in time order": """
        from order_log qualify ts < lag(ts) over (order by seq)
            or file_row_number <= lag(file_row_number) over (partition by filename order by seq)
    """,
    "sequence numbers are unique": "select seq from order_log group by seq having count(*) > 1",
    "an order is added once and first, and loses no more than it has": """
        select order_id from order_log group by order_id
        having count_if(action = 'add') <> 1 or arg_min(action, seq) <> 'add' or min(qty) < 1
            or sum(if(action = 'add', qty, -qty)) < 0
            or count(distinct (section, contract, side, price, filename)) > 1
    """,
    "a cancel takes all that is left": """
        select order_id from order_log group by order_id
        having bool_or(action = 'cancel') and sum(if(action = 'add', qty, -qty)) <> 0
    """,
    "prices are on the tick grid of a listed contract": """
        from order_log left join contracts using (contract) where tick is null or price <= 0 or price % tick <> 0
    """,
    "each fill is one trade, and each trade one fill": """
        with fills as (select ts, contract, price, qty, side, order_id, section from order_log where action = 'fill'),
        ours as (
            select ts, contract, price, qty, 'buy', buy_order_id, buy_section from trades where buy_fee > 0
            union all
            select ts, contract, price, qty, 'sell', sell_order_id, sell_section from trades where sell_fee > 0
        )
        (from fills except all from ours) union all (from ours except all from fills)
    """,
    "the active side is the order that traded on arrival": """
        from trades join order_log as adds on action = 'add' and order_id = if(buy_fee > 0, buy_order_id, sell_order_id)
        where (order_id = greatest(buy_order_id, sell_order_id)) <> (adds.ts = trades.ts)
    """,
}


def connect(folder):
    """A connection with a view for each input."""
    connection = duckdb.connect(config={"threads": 1})
    for path in folder.iterdir():
        files = path / "*.parquet" if path.is_dir() else path
        connection.read_parquet(str(files), filename=True, file_row_number=True).create_view(path.stem)
    return connection


def broken_invariants(connection):
    return [name for name, query in INVARIANTS.items() if connection.sql(query).limit(1).fetchall()]
