-- Version 1 of the history store. A released migration is never edited: add the next number instead.
-- In SQLite, each DATE and TIMESTAMPTZ becomes ISO 8601 text.

CREATE TABLE issuer_closes (
    date DATE NOT NULL,
    issuer TEXT NOT NULL,
    currency TEXT NOT NULL,
    time TIMESTAMPTZ NOT NULL,
    method TEXT NOT NULL,
    bonds_used BIGINT NOT NULL,
    benchmark_spread_bp DOUBLE PRECISION NOT NULL,
    swap_spread_bp DOUBLE PRECISION,
    cds_bp DOUBLE PRECISION NOT NULL,
    counterparty_bp DOUBLE PRECISION NOT NULL,
    adjusted_cds_bp DOUBLE PRECISION NOT NULL,
    non_default_bp DOUBLE PRECISION NOT NULL,
    default_intensity_bp DOUBLE PRECISION NOT NULL,
    total_intensity_bp DOUBLE PRECISION NOT NULL,
    liquidity_spread_bp DOUBLE PRECISION NOT NULL,
    default_share DOUBLE PRECISION,
    default_probability_5y DOUBLE PRECISION NOT NULL,
    recovery DOUBLE PRECISION NOT NULL,
    fit_rmse_bp DOUBLE PRECISION,
    bond_age_seconds DOUBLE PRECISION NOT NULL,
    cds_age_seconds DOUBLE PRECISION NOT NULL,
    parameter_version BIGINT NOT NULL,
    flags TEXT NOT NULL,
    longstaff_liquidity_bp DOUBLE PRECISION,
    riskless_curve TEXT NOT NULL,
    total_spread_bp DOUBLE PRECISION NOT NULL,
    maturity_adjustment_bp DOUBLE PRECISION NOT NULL,
    baseline_bp DOUBLE PRECISION,
    bond_rise_bp DOUBLE PRECISION,
    threshold_bp DOUBLE PRECISION,
    slow_baseline_bp DOUBLE PRECISION,
    slow_bond_rise_bp DOUBLE PRECISION,
    slow_threshold_bp DOUBLE PRECISION,
    source TEXT NOT NULL,
    PRIMARY KEY (issuer, currency, date)
);
CREATE INDEX issuer_closes_by_date ON issuer_closes (date, issuer, currency);

CREATE TABLE issuer_minutes (
    minute TIMESTAMPTZ NOT NULL,
    issuer TEXT NOT NULL,
    currency TEXT NOT NULL,
    first_time TIMESTAMPTZ NOT NULL,
    time TIMESTAMPTZ NOT NULL,
    open_bp DOUBLE PRECISION NOT NULL,
    high_bp DOUBLE PRECISION NOT NULL,
    low_bp DOUBLE PRECISION NOT NULL,
    earlier_high_bp DOUBLE PRECISION,
    earlier_low_bp DOUBLE PRECISION,
    liquidity_spread_bp DOUBLE PRECISION NOT NULL,
    non_default_bp DOUBLE PRECISION NOT NULL,
    default_intensity_bp DOUBLE PRECISION NOT NULL,
    benchmark_spread_bp DOUBLE PRECISION NOT NULL,
    total_spread_bp DOUBLE PRECISION NOT NULL,
    cds_bp DOUBLE PRECISION NOT NULL,
    adjusted_cds_bp DOUBLE PRECISION NOT NULL,
    parameter_version BIGINT NOT NULL,
    source TEXT NOT NULL,
    PRIMARY KEY (issuer, currency, minute)
);
CREATE INDEX issuer_minutes_by_minute ON issuer_minutes (minute);

CREATE TABLE bond_closes (
    date DATE NOT NULL,
    bond_id TEXT NOT NULL,
    issuer TEXT NOT NULL,
    currency TEXT NOT NULL,
    time TIMESTAMPTZ,
    clean_price DOUBLE PRECISION,
    yield_pct DOUBLE PRECISION,
    benchmark_spread_bp DOUBLE PRECISION,
    swap_spread_bp DOUBLE PRECISION,
    flags TEXT,
    basis_time TIMESTAMPTZ,
    z_spread_bp DOUBLE PRECISION,
    modified_duration DOUBLE PRECISION,
    spread_dv01 DOUBLE PRECISION,
    cds_implied_price DOUBLE PRECISION,
    cds_at_maturity_bp DOUBLE PRECISION,
    pecs_bp DOUBLE PRECISION,
    basis_bp DOUBLE PRECISION,
    cs01 DOUBLE PRECISION,
    jump_to_default DOUBLE PRECISION,
    source TEXT NOT NULL,
    PRIMARY KEY (issuer, currency, date, bond_id)
);

CREATE TABLE alert_records (
    time TIMESTAMPTZ NOT NULL,
    alert_id TEXT NOT NULL,
    issuer TEXT NOT NULL,
    currency TEXT NOT NULL,
    state TEXT NOT NULL,
    kind TEXT NOT NULL,
    severity TEXT NOT NULL,
    reason TEXT NOT NULL,
    opened_at TIMESTAMPTZ NOT NULL,
    liquidity_spread_bp DOUBLE PRECISION NOT NULL,
    baseline_liquidity_bp DOUBLE PRECISION NOT NULL,
    non_default_bp DOUBLE PRECISION NOT NULL,
    excess_bp DOUBLE PRECISION NOT NULL,
    threshold_bp DOUBLE PRECISION NOT NULL,
    peak_excess_bp DOUBLE PRECISION NOT NULL,
    bonds TEXT NOT NULL,
    source TEXT NOT NULL,
    PRIMARY KEY (alert_id, time, state)
);
CREATE INDEX alert_records_by_issuer ON alert_records (issuer, currency, time);

-- Each alert's latest record. Of two at one time, the closing is the later.
CREATE VIEW alerts AS
SELECT * FROM alert_records AS record
WHERE NOT EXISTS (
    SELECT 1 FROM alert_records AS later
    WHERE later.alert_id = record.alert_id
        AND (later.time > record.time OR (later.time = record.time AND later.state = 'closed' AND record.state = 'open'))
);

CREATE TABLE issuers (
    issuer TEXT NOT NULL PRIMARY KEY,
    name TEXT,
    sector TEXT,
    rating TEXT,
    country TEXT
);

CREATE TABLE issuer_context (
    issuer TEXT NOT NULL,
    currency TEXT NOT NULL,
    date DATE NOT NULL,
    non_default_bp DOUBLE PRECISION NOT NULL,
    change_day_bp DOUBLE PRECISION,
    change_week_bp DOUBLE PRECISION,
    change_month_bp DOUBLE PRECISION,
    year_percentile DOUBLE PRECISION,
    peer_group TEXT,
    peer_distance_bp DOUBLE PRECISION,
    PRIMARY KEY (issuer, currency)
);

CREATE TABLE group_indices (
    group_id TEXT NOT NULL,
    date DATE NOT NULL,
    members BIGINT NOT NULL,
    index_bp DOUBLE PRECISION NOT NULL,
    mean_bp DOUBLE PRECISION NOT NULL,
    PRIMARY KEY (group_id, date)
);
CREATE INDEX group_indices_by_date ON group_indices (date);

-- The last record of each partition that the tables above include.
CREATE TABLE topic_offsets (
    topic TEXT NOT NULL,
    partition_number BIGINT NOT NULL,
    last_offset BIGINT NOT NULL,
    last_timestamp_ms BIGINT NOT NULL,
    PRIMARY KEY (topic, partition_number)
);

-- One row. The context and the indices do not yet reflect the closes from this date on.
CREATE TABLE context_due (from_date DATE);
INSERT INTO context_due (from_date) VALUES (NULL);
