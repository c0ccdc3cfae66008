<?xml version="1.0" encoding="UTF-8"?>
<treealign subversion="3" version="2">
<head>
<alignment-metadata>
<author>tavt</author>
<date>2026-12-20</date>
<description></description>
<history></history>
<license>None</license>
<revision>1</revision>
<size>2</size>
<uuid>2cd9990b-ed67-5566-bc02-d3effb352166</uuid>
</alignment-metadata>
<treebanks>
<treebank id="source" language="Unknown" filename="a.penn"/>
<treebank id="target" language="Unknown" filename="b.txt"/>
</treebanks>
<alignment-features>
<alignment-feature color="#33e533" name="good">good</alignment-feature>
<alignment-feature color="#e53333" name="fuzzy">fuzzy</alignment-feature>
</alignment-features>
<consistency-checks>
</consistency-checks>
<settings>
<display-options>
<top-treebank treebank-id=""/>
</display-options>
<auto-align active="False"/>
</settings>
</head>
<alignments>
<sen-align>
<node treebank_id="source" node_id="s1_VROOT"/>
<node treebank_id="target" node_id="s1_VROOT"/>
</sen-align>
<align type="good">
<node treebank_id="source" node_id="s1_4"/>
<node treebank_id="target" node_id="s1_3"/>
</align>
<align type="fuzzy">
<node treebank_id="source" node_id="s1_502"/>
<node treebank_id="target" node_id="s1_2"/>
</align>
</alignments>
</treealign>
